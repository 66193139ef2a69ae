import type { Presolved } from "../../compile/flows/presolve.js";
import type { Problem } from "../../compile/flows/problem.js";
import { recordOf } from "../../model/lists.js";
import type { Bound, Diagnosis, Launch, Outcome, Status } from "../../model/result.js";
import { Replayer } from "../../wasm/replay.js";
import {
  BATCH,
  type Batches,
  type Candidate,
  COUNT,
  CYCLE,
  EVERY,
  PROCESS,
  TIMES,
  totalLaunches,
} from "../batches.js";
import type { Job, Schedule } from "../job.js";
import type { Score } from "../score.js";
import type { Search } from "../search.js";
import type { Steps } from "../steps.js";
import { type Names, whyNeverIdle, whyNotMade } from "./diagnose.js";
import type { Ray } from "./outlook.js";
import { afterLaunches, launchCounts, scoreOf } from "./repeats.js";
import { classicPortfolio } from "./searches.js";
import { steadyState } from "./steady.js";

/** For each process. */
const EXPLAINING_WORK = 100;

interface ClassicParts {
  names: Names;
  /** As compiled. */
  whole: Problem;
  presolved: Presolved;
  isTimed: boolean;
  isEndless: boolean;
  ray?: Ray;
}

/** A model that a classic config can state. Its score is each goal negated, then the end. */
export class ClassicJob implements Job<Problem> {
  readonly problem: Problem;
  readonly levels: number;
  readonly levelsToProve: number;
  readonly isEndless: boolean;

  constructor(private readonly parts: ClassicParts) {
    this.problem = parts.presolved.problem;
    this.levels = this.problem.goals.length + 1;
    this.levelsToProve = parts.isTimed ? this.levels : this.levels - 1;
    this.isEndless = parts.isEndless;
  }

  searches(lane: number, lanes: () => number): Search[] {
    return classicPortfolio(this.problem).searches(lane, lanes);
  }

  outcome(score: Score): Outcome {
    return this.bound(score) as Outcome;
  }

  bound(bound: Score): Bound {
    const { names, presolved } = this.parts;
    const exactOrNull = (value: number): number | null => (Number.isSafeInteger(value) ? value + 0 : null);
    const goals = Array.from(this.problem.goals, (goal, level) => [
      names.stocks[goal],
      exactOrNull(-bound[level]),
    ]);
    return {
      goals: Object.fromEntries(goals),
      end: exactOrNull(bound[this.levels - 1] * presolved.timeUnit),
    };
  }

  decode(candidate: Candidate | undefined): Schedule {
    const { names, presolved, whole } = this.parts;
    const { problem, timeUnit } = presolved;
    const batches = candidate?.batches ?? new Float64Array();
    const levels = afterLaunches(problem, launchCounts(problem, batches));
    const horizon = this.isEndless ? problem.horizon * timeUnit : whole.horizon;
    const steady = candidate && steadyState(presolved, candidate, names.stocks);
    return {
      ...(horizon < Infinity && { horizon }),
      ...(steady && { steady }),
      stock: recordOf(names.stocks, levels),
      launches: namedLaunches(batches, presolved, names.processes),
    };
  }

  encode(launches: readonly Launch[]): Candidate | undefined {
    const { names, whole, presolved } = this.parts;
    const { problem, processes, timeUnit } = presolved;
    const numbers = new Map(names.processes.map((name, number) => [name, number]));
    const entries = launches
      .toSorted((a, b) => a.cycle - b.cycle)
      .flatMap(({ cycle, process, count, every = 0, times = 1 }) => {
        return [cycle, numbers.get(process) as number, count, every, times];
      });
    const batches = tidied(whole, new Float64Array(entries));
    if (!batches || totalLaunches(batches) > problem.maxLaunches) return undefined;
    const kept = new Map(Array.from(processes, (process, number) => [process, number]));
    for (let at = 0; at < batches.length; at += BATCH) {
      const process = kept.get(batches[at + PROCESS]);
      if (process === undefined) return undefined;
      batches[at + PROCESS] = process;
      batches[at + CYCLE] /= timeUnit;
      batches[at + EVERY] /= timeUnit;
    }
    return { batches, score: scoreOf(problem, batches) };
  }

  limitReached(
    { batches, score, nearsOverflow }: Candidate,
    proven: boolean,
  ): "launches" | "overflow" | undefined {
    const { horizon, lastCycle, maxLaunches } = this.problem;
    const end = score[this.levels - 1];
    const isAtEdge = nearsOverflow || (end > lastCycle / 2 && this.parts.whole.horizon === Infinity);
    const isCapped = -score[0] > Number.MAX_SAFE_INTEGER / 2 + 1 && this.problem.goals.length > 0;
    if (isAtEdge && (this.isEndless || isCapped || !proven)) return "overflow";
    if (!this.isEndless) return undefined;
    return proven || totalLaunches(batches) >= maxLaunches / 4 || end >= horizon / 2 ? "launches" : undefined;
  }

  *explain(status: Status, best: Candidate | undefined, report: (diagnosis: Diagnosis) => void): Steps {
    const { names, whole, presolved, ray } = this.parts;
    if (ray) {
      const processes = ray.processes.map((process) => names.processes[presolved.processes[process]]);
      const message = `${names.stocks[ray.goal]} has no limit: any amount can be made in a fixed time`;
      report({ message, processes });
    } else if (!best) {
      report(whyNeverIdle(whole, names, status === "infeasible"));
    } else if (whole.goals.length > 0 && -best.score[0] <= whole.initial[whole.goals[0]]) {
      yield EXPLAINING_WORK * whole.delays.length;
      const diagnosis = whyNotMade(whole, whole.goals[0], names, status === "optimal");
      if (diagnosis) report(diagnosis);
    }
  }
}

function namedLaunches(batches: Batches, { processes, timeUnit }: Presolved, names: string[]): Launch[] {
  const launches = new Array<Launch>(batches.length / BATCH);
  for (let entry = 0, at = 0; at < batches.length; entry++, at += BATCH) {
    const process = names[processes[batches[at + PROCESS]]];
    const cycle = unboxed(batches[at + CYCLE] * timeUnit);
    const count = unboxed(batches[at + COUNT]);
    const times = unboxed(batches[at + TIMES]);
    launches[entry] =
      times > 1
        ? { cycle, process, count, every: unboxed(batches[at + EVERY] * timeUnit), times }
        : { cycle, process, count };
  }
  return launches;
}

/** The same number. V8 keeps a small integer in the field itself, but gives a float an object of its own. */
function unboxed(value: number): number {
  const small = value | 0;
  return small === value ? small : value;
}

/** Without needless launches, where the core can replay it. */
function tidied(problem: Problem, batches: Batches): Batches | undefined {
  const tidy = new Replayer(problem).tidy(batches)?.batches;
  const hasRepeats = batches.some((value, at) => at % BATCH === TIMES && value > 1);
  return tidy ?? (hasRepeats && problem.goals.length > 0 ? batches : undefined);
}
