import { indicators } from "../../check/plan/indicators.js";
import { totalLaunches } from "../../core/batches.js";
import type { Entry, Plan } from "../../core/plan.js";
import { PlanEngine } from "../../core/plan-engine.js";
import { type Model, TIME } from "../../model/model.js";
import type { Bound, Diagnosis, Launch, Outcome, Status } from "../../model/result.js";
import { finish } from "../interleave.js";
import type { Job, Limits, Schedule } from "../job.js";
import { provenLevels, type Score } from "../score.js";
import type { Candidate, Search, SearchContext, Steps } from "../search.js";
import { proveBounds } from "./bound/bounds.js";
import { explainConflict } from "./conflict.js";
import { missingStock, whyEmpty } from "./diagnose.js";
import { entriesIn, entriesOf, finalStock, launchesOf } from "./entries.js";
import { exhaust } from "./exhaust.js";
import { Improver, MAX_ENTRIES } from "./improve.js";
import { lower } from "./lower/lower.js";
import { rankedGoals } from "./lower/objectives.js";
import { type Recipe, recipesOf } from "./lower/recipes.js";
import { setPrices } from "./prices.js";
import { isOpen, mayPay, NO_DEADLINE, sumOf } from "./queries.js";
import { tighten } from "./tighten/tighten.js";
import { findPump, isFree } from "./unbounded.js";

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
    const improve = (context: SearchContext<unknown>): Steps =>
      this.watchForPump(new Improver(plan, context, sources).run(), context);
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

  limitReached({ batches, score }: Candidate, proven: boolean): "launches" | "overflow" | undefined {
    if (proven) return undefined;
    const launches = totalLaunches(batches);
    if (this.mayGoOn && launches >= 0.9 * this.limits.maxLaunches) return "launches";
    return [launches, ...score].some((value) => Math.abs(value) > NO_DEADLINE) ? "overflow" : undefined;
  }

  *explain(status: Status, best: Candidate | undefined, report: (diagnosis: Diagnosis) => void): Steps {
    const { model, recipes, lowered, levels, limits } = this;
    if (status === "infeasible") {
      const cause = missingStock(model, recipes)?.message;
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

  /** A pump for one goal counts only once the goals before it are at their best. */
  private *watchForPump(steps: Steps, context: SearchContext<unknown>): Steps {
    const { lowered } = this;
    if (!lowered.ways.some((way) => isFree(lowered, way) && mayPay(lowered, way))) return yield* steps;
    let seen = { best: context.best(), ranks: 0 };
    for (const step of steps) {
      const best = context.best();
      const ranks = best ? 1 + provenLevels(best.score, context.bound()) : 0;
      if (best && (best !== seen.best || ranks !== seen.ranks)) {
        seen = { best, ranks };
        if (findPump(lowered, entriesIn(best.batches, this.recipes), ranks)) {
          context.offer({ ...best, score: best.score.with(0, -Infinity) });
        }
        yield 30 * best.batches.length;
      }
      yield step;
    }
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
