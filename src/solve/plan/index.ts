import { indicators } from "../../check/plan/indicators.js";
import { totalLaunches } from "../../core/batches.js";
import type { Entry, Plan } from "../../core/plan.js";
import { PlanEngine } from "../../core/plan-engine.js";
import { type Model, TIME } from "../../model/model.js";
import type { Bound, Diagnosis, Launch, Outcome, Status } from "../../model/result.js";
import { finish } from "../interleave.js";
import type { Job, Limits, Schedule } from "../job.js";
import type { Score } from "../score.js";
import type { Candidate, Search, SearchContext, Steps } from "../search.js";
import { proveBounds } from "./bound/bounds.js";
import { explainConflict } from "./conflict.js";
import { entriesIn, entriesOf, finalStock, launchesOf } from "./entries.js";
import { exhaust } from "./exhaust.js";
import { Improver, MAX_ENTRIES } from "./improve.js";
import { lower } from "./lower/lower.js";
import { rankedGoals } from "./lower/objectives.js";
import { type Recipe, recipesOf } from "./lower/recipes.js";
import { setPrices } from "./prices.js";
import { isOpen, mayPay, sumOf } from "./queries.js";
import { NO_DEADLINE, tighten } from "./tighten/tighten.js";

export function planJob(model: Model, limits: Limits): Job {
  return new PlanJob(model, limits);
}

class PlanJob implements Job {
  readonly problem = undefined;
  readonly levels: number;
  readonly levelsToProve: number;
  private readonly recipes: Recipe[];
  private readonly lowered: Plan;
  /** Undefined when tightening alone shows that there is no schedule. */
  private readonly plan: Plan | undefined;
  private readonly mayGoOn: boolean;

  constructor(
    private readonly model: Model,
    private readonly limits: Limits,
  ) {
    this.recipes = recipesOf(model);
    this.lowered = lower(model, limits.horizon, this.recipes);
    this.levels = this.lowered.objectives.length;
    this.levelsToProve = model.goals.includes(TIME) ? this.levels : Math.max(1, this.levels - 1);
    const plan = finish(tighten(this.lowered));
    this.plan = plan;
    this.mayGoOn = !!plan?.ways.some(
      (way) =>
        isOpen(way) && way.latest > NO_DEADLINE && mayPay(plan, way) && plan.tasks[way.task].most > 1e9,
    );
    if (plan) setPrices(plan);
    if (plan && this.mayGoOn) plan.maxLaunches = Math.min(plan.maxLaunches, limits.maxLaunches);
  }

  searches(lane: number): Search<unknown>[] {
    const { plan, lowered, levels, levelsToProve } = this;
    if (!plan) return [{ share: 1, run: refute }];
    const suggestions: Float64Array[] = [];
    const sources = { suggestions, entriesOf: ({ batches }: Candidate) => entriesIn(batches, this.recipes) };
    const improve = (context: SearchContext<unknown>): Steps => new Improver(plan, context, sources).run();
    const bound = ({ prove }: SearchContext<unknown>): Steps =>
      proveBounds(lowered, plan, { prove, suggest: (counts) => suggestions.push(counts) });
    function* prove(context: SearchContext<unknown>): Steps {
      for (const ranks of new Set([levelsToProve, levels])) yield* exhaust(plan as Plan, ranks, context);
    }
    const size = sumOf(plan.order, (task) =>
      Math.min(plan.tasks[task].most, Math.max(2, plan.tasks[task].least)),
    );
    const searches = [
      { share: 1, run: improve },
      { share: 0.5, run: bound },
    ];
    return lane === 0 && size < 200
      ? [...searches, { share: Math.min(1, (20 / size) ** 2), run: prove }]
      : searches;
  }

  outcome(score: Score): Outcome {
    return this.named(score, (value) => value);
  }

  bound(bound: Score): Bound {
    return this.named(bound, (value) => (Number.isFinite(value) ? value : null));
  }

  decode(candidate: Candidate | undefined): Schedule {
    const { model, recipes, limits } = this;
    const entries = candidate && entriesIn(candidate.batches, recipes);
    const launches = launchesOf(model, recipes, entries ?? []);
    return {
      launches,
      stock: finalStock(model, recipes, entries),
      ...(limits.horizon < Infinity && { horizon: limits.horizon }),
      ...(entries && { indicators: indicators(model, launches) }),
    };
  }

  encode(launches: readonly Launch[]): Candidate | undefined {
    if (sumOf(launches, ({ times = 1 }) => times) > MAX_ENTRIES) return undefined;
    return this.adopt(entriesOf(this.model, this.recipes, launches));
  }

  limitReached({ batches }: Candidate, proven: boolean): "launches" | undefined {
    const isFull = totalLaunches(batches) >= 0.9 * this.limits.maxLaunches;
    return this.mayGoOn && !proven && isFull ? "launches" : undefined;
  }

  *explain(status: Status, _best: Candidate | undefined, report: (diagnosis: Diagnosis) => void): Steps {
    const { horizon } = this.limits;
    if (status === "infeasible")
      yield* explainConflict({ ...this.model, ...(horizon < Infinity && { horizon }) }, report);
  }

  private adopt(entries: Entry[]): Candidate | undefined {
    const engine = new PlanEngine(this.lowered);
    engine.adopt(entries);
    return engine.takeRecord();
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
