import { scoreSchedule } from "../../check/plan/indicators.js";
import { rankedGoals, weightsOf } from "../../compile/goals.js";
import { sumOf } from "../../model/lists.js";
import { stockNames, TIME } from "../../model/model.js";
import type { Bound, Diagnosis, Indicators, Launch, Outcome, Status } from "../../model/result.js";
import { type Candidate, totalLaunches } from "../batches.js";
import type { Job, Schedule } from "../job.js";
import type { LotSearch } from "../lots/search.js";
import type { Score } from "../score.js";
import type { Search } from "../search.js";
import type { Steps } from "../steps.js";
import { explainConflict } from "./conflict.js";
import { plainCause, whyEmpty } from "./diagnose.js";
import { entriesOf } from "./entries.js";
import { candidateOf, scheduleIn } from "./scoring.js";
import type { Setting } from "./setting.js";

/** A plan with no end stops at a whole lot or period, and so short of its limit on launches, or at this many entries. */
const NEAR_LIMIT = 0.5;
const MANY_ENTRIES = 45_000;
/** Past this, a schedule may have been held back to keep its numbers exact. */
const VAST = Number.MAX_SAFE_INTEGER / 2;

export class PlanJob implements Job {
  readonly problem = undefined;
  readonly levels: number;
  readonly levelsToProve: number;
  private decoded?: { candidate: Candidate; schedule: Schedule };

  constructor(
    private readonly setting: Setting,
    readonly searches: (lane: number) => Search<unknown>[],
    private readonly lots?: LotSearch,
  ) {
    this.levels = rankedGoals(setting.model).length + 1;
    this.levelsToProve = setting.model.goals.includes(TIME) ? this.levels : Math.max(1, this.levels - 1);
  }

  outcome(score: Score): Outcome {
    return this.named(score, (value) => value);
  }

  bound(bound: Score): Bound {
    return this.named(bound, (value) => (Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : null));
  }

  decode(candidate: Candidate | undefined): Schedule {
    const { model, horizon } = this.setting;
    const limit = horizon < Infinity && { horizon };
    if (!candidate) {
      const stock = stockNames(model).map((name, listed) => [name, model.stocks[listed]?.quantity ?? 0]);
      return { launches: [], stock: Object.fromEntries(stock), ...limit };
    }
    if (this.decoded?.candidate === candidate) return this.decoded.schedule;
    const { steady } = candidate;
    const named = scheduleIn(this.setting, candidate);
    const { stock, indicators } = scoreSchedule(model, named.launches, named.variables);
    this.decoded = {
      candidate,
      schedule: { ...named, stock, ...limit, ...(steady && { steady }), indicators },
    };
    return this.decoded.schedule;
  }

  encode(launches: readonly Launch[], variables: Readonly<Record<string, number>> = {}): Candidate {
    const { model, recipes } = this.setting;
    const entries = entriesOf(model, recipes, launches);
    const values = model.variables?.map(({ name, min }) => variables[name] ?? min);
    return this.lots?.trimmed(entries) ?? candidateOf(this.setting, entries, values);
  }

  limitReached(best: Candidate, proven: boolean): "launches" | "overflow" | undefined {
    if (this.isRounded(best)) return "overflow";
    if (proven) return undefined;
    const { mayGoOn, maxLaunches } = this.setting;
    const launches = totalLaunches(best.batches);
    const isAtLimit =
      launches >= NEAR_LIMIT * maxLaunches || this.decode(best).launches.length >= MANY_ENTRIES;
    if (mayGoOn && isAtLimit) return "launches";
    return [launches, ...best.score].some((value) => Math.abs(value) > VAST) ? "overflow" : undefined;
  }

  *explain(status: Status, best: Candidate | undefined, report: (diagnosis: Diagnosis) => void): Steps {
    const { model, recipes, horizon } = this.setting;
    if (status === "infeasible") {
      const cause = plainCause(model, recipes);
      yield* explainConflict(horizon < Infinity ? { ...model, horizon } : model, (found) =>
        report(cause ? { ...found, message: `${cause}; ${found.message}` } : found),
      );
    } else if (best && status === "unbounded") {
      const processes = (this.lots?.ray(best, this.levels) ?? []).map((index) => model.processes[index].name);
      report({
        message: "the goal has no limit: any number of launches can improve it in a fixed time",
        processes,
      });
    } else if (best?.batches.length === 0) {
      const reason = whyEmpty(model, recipes);
      if (reason) report(reason);
    }
  }

  /** Whether the terms of some goal pass the exact numbers. */
  private isRounded(best: Candidate): boolean {
    const { stock, indicators } = this.decode(best);
    const figures = { ...(indicators as Indicators), makespan: best.score[this.levels - 1] };
    return weightsOf(this.setting.model).some(({ measures, terms }, level) => {
      const measured = sumOf(
        Object.entries(measures),
        ([name, weight]) => weight && weight * (figures[name as keyof typeof measures] ?? 0),
      );
      const stocked = sumOf(terms, (term) =>
        "stock" in term ? Math.abs((term.weight ?? 1) * stock[term.stock]) : 0,
      );
      return Math.max(measured + stocked, Math.abs(best.score[level])) > Number.MAX_SAFE_INTEGER;
    });
  }

  /** A goal stock counts negatively in a score. */
  private named<Value>(
    score: Score,
    show: (value: number) => Value,
  ): { goals: Record<string, Value>; objectives: Value[]; end: Value } {
    const goals = rankedGoals(this.setting.model);
    const objectives = goals.map((goal, rank) =>
      show((typeof goal === "string" ? -score[rank] : score[rank]) + 0),
    );
    const stocks = goals.flatMap((goal, rank) =>
      typeof goal === "string" ? [[goal, objectives[rank]] as const] : [],
    );
    return { goals: Object.fromEntries(stocks), objectives, end: show(score[goals.length]) };
  }
}
