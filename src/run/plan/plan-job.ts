import { indicators } from "../../check/plan/indicators.js";
import { canBeChecked } from "../../check/plan/long-schedule.js";
import { lower } from "../../compile/lots/lower.js";
import { rankedGoals } from "../../compile/lots/objectives.js";
import { type Recipe, recipesOf } from "../../compile/recipes.js";
import { type Model, TIME } from "../../model/model.js";
import type { Bound, Diagnosis, Launch, Outcome, Status } from "../../model/result.js";
import { MOST_CHECKED } from "../../solve/plan/classic/search.js";
import { ENDLESS_ENTRIES, MAX_ENTRIES } from "../../solve/plan/improve.js";
import { setPrices } from "../../solve/plan/prices.js";
import { maxOf, mayPay, NO_DEADLINE } from "../../solve/plan/queries.js";
import { planSearches } from "../../solve/plan/searches.js";
import { tighten } from "../../solve/plan/tighten/tighten.js";
import { findPump } from "../../solve/plan/unbounded.js";
import type { Entry, Plan } from "../../wasm/plan.js";
import { PlanEngine } from "../../wasm/plan-engine.js";
import { type Candidate, totalLaunches } from "../batches.js";
import type { Job, Limits, Prepared, Schedule } from "../job.js";
import type { Score } from "../score.js";
import type { Search, SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import { explainConflict } from "./conflict.js";
import { exhaustedStock, missingStock, whyEmpty } from "./diagnose.js";
import { batchesOf, entriesIn, entriesOf, finalStock, launchesOf, unrolled } from "./entries.js";
import { isExact, scoreOf } from "./scoring.js";

/** A schedule ends with a whole lot or round, and so a little short of the limit that ended it. */
const NEARLY = 0.9;

export function* preparePlan(model: Model, limits: Limits): Steps<Prepared> {
  const recipes = recipesOf(model);
  const lowered = yield* lower(model, limits.horizon, recipes);
  const tightened = yield* tighten(lowered);
  if (tightened) {
    setPrices(tightened);
    if (mayGoOn(tightened)) tightened.maxLaunches = Math.min(tightened.maxLaunches, limits.maxLaunches);
  }
  const job = new PlanJob(model, limits, recipes, lowered, tightened);
  return { job, brief: { kind: "plan", model, limits }, known: [] };
}

/** Whether something that pays has no deadline and no most runs. */
function mayGoOn(plan: Plan): boolean {
  return plan.ways.some(
    (way) => way.latest > NO_DEADLINE && plan.tasks[way.task].most === Infinity && mayPay(plan, way),
  );
}

class PlanJob implements Job {
  readonly problem = undefined;
  readonly levels: number;
  readonly levelsToProve: number;
  private decoded?: { candidate: Candidate; schedule: Schedule };

  constructor(
    private readonly model: Model,
    private readonly limits: Limits,
    private readonly recipes: Recipe[],
    private readonly lowered: Plan,
    /** Undefined when tightening alone shows that there is no schedule. */
    private readonly tightened: Plan | undefined,
  ) {
    this.levels = lowered.objectives.length;
    this.levelsToProve = model.goals.includes(TIME) ? this.levels : Math.max(1, this.levels - 1);
  }

  searches(lane: number): Search<unknown>[] {
    const { recipes, lowered, tightened, limits } = this;
    if (!tightened) return [{ share: 1, run: refute }];
    const candidateOf = this.candidateOf.bind(this);
    return planSearches({ recipes, lowered, tightened, limits, candidateOf }, lane);
  }

  outcome(score: Score): Outcome {
    return this.named(score, (value) => value);
  }

  bound(bound: Score): Bound {
    return this.named(bound, (value) => (Number.isFinite(value) ? value : null));
  }

  decode(candidate: Candidate | undefined): Schedule {
    if (!candidate) return this.scheduleOf(undefined);
    if (this.decoded?.candidate !== candidate)
      this.decoded = { candidate, schedule: this.scheduleOf(entriesIn(candidate.batches, this.recipes)) };
    return this.decoded.schedule;
  }

  encode(launches: readonly Launch[]): Candidate | undefined {
    const entries = entriesOf(this.model, this.recipes, launches);
    const single = unrolled(entries, MAX_ENTRIES);
    // A schedule too long to be trimmed is taken as it is.
    if (!single) return this.candidateOf(entries);
    const engine = new PlanEngine(this.lowered);
    engine.adopt(single);
    return engine.takeRecord();
  }

  limitReached(best: Candidate, proven: boolean): "launches" | "overflow" | undefined {
    const { batches, score } = best;
    if (!isExact(this.model, this.decode(best), score)) return "overflow";
    if (proven) return undefined;
    const launches = totalLaunches(batches);
    const isAtLimit =
      launches >= NEARLY * Math.min(this.limits.maxLaunches, MOST_CHECKED) ||
      this.decode(best).launches.length >= NEARLY * ENDLESS_ENTRIES;
    if (isAtLimit && this.tightened && mayGoOn(this.tightened)) return "launches";
    return [launches, ...score].some((value) => Math.abs(value) > NO_DEADLINE) ? "overflow" : undefined;
  }

  *explain(status: Status, best: Candidate | undefined, report: (diagnosis: Diagnosis) => void): Steps {
    const { model, recipes, lowered, levels, limits } = this;
    if (status === "infeasible") {
      const cause = missingStock(model, recipes)?.message ?? exhaustedStock(model, recipes);
      const limited = limits.horizon < Infinity ? { ...model, horizon: limits.horizon } : model;
      yield* explainConflict(limited, (found) =>
        report(cause ? { ...found, message: `${cause}; ${found.message}` } : found),
      );
    } else if (best && status === "unbounded") {
      const tasks = findPump(lowered, entriesIn(best.batches, recipes), levels) ?? [];
      const message = "the goal has no limit: any number of launches can improve it in a fixed time";
      report({ message, processes: tasks.map((task) => model.processes[task].name) });
    } else if (best?.batches.length === 0) {
      const reason = whyEmpty(model, recipes);
      if (reason) report(reason);
    }
  }

  private scheduleOf(entries: readonly Entry[] | undefined): Schedule {
    const { model, recipes, limits } = this;
    const launches = launchesOf(model, recipes, entries ?? []);
    return {
      launches,
      stock: finalStock(model, recipes, entries),
      ...(limits.horizon < Infinity && { horizon: limits.horizon }),
      ...(entries && { indicators: indicators(model, launches) }),
    };
  }

  /** Undefined for a schedule that the checker would refuse as too long. */
  private candidateOf(entries: readonly Entry[]): Candidate | undefined {
    if (!canBeChecked(this.model, entries)) return undefined;
    const end = maxOf(
      entries,
      ({ cycle, way, every = 0, times = 1 }) => cycle + every * (times - 1) + this.recipes[way].delay,
    );
    return {
      batches: batchesOf(entries),
      score: scoreOf(this.model, this.scheduleOf(entries), Math.max(0, end)),
    };
  }

  /** A goal stock counts negatively in a score. */
  private named<Value>(
    score: Score,
    show: (value: number) => Value,
  ): { goals: Record<string, Value>; objectives: Value[]; end: Value } {
    const goals = rankedGoals(this.model);
    const objectives = goals.map((goal, rank) =>
      show((typeof goal === "string" ? -score[rank] : score[rank]) + 0),
    );
    const stocks = goals.flatMap((goal, rank) =>
      typeof goal === "string" ? [[goal, objectives[rank]] as const] : [],
    );
    return { goals: Object.fromEntries(stocks), objectives, end: show(score[goals.length]) };
  }
}

function* refute(context: SearchContext<unknown>): Steps {
  context.prove([Infinity]);
  yield 0;
}
