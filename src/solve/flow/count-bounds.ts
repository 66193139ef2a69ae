import { longestChain } from "../../compile/flows/structure.js";
import type { Score } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { wholeFrame } from "./count-rows.js";
import { bestGoals, earliestEnd } from "./counts.js";
import { type Workload, workloadOf } from "./seeds.js";
import { criticalPath, goalCeilings } from "./simple-bounds.js";

/** Proves what counting can, and proposes counts. Each call goes deeper than the last. */
export class CountBounds {
  private branches = 40;
  private isGoalFinal = false;
  /** The goals for which the end has been bounded. */
  private timedGoals = "";

  constructor(private readonly context: SearchContext) {
    const { problem } = context;
    const ceilings = goalCeilings(problem);
    if (ceilings.every(Number.isFinite)) this.proveEnd(ceilings, criticalPath(problem, ceilings));
    else context.prove(ceilings.map((ceiling) => -ceiling));
  }

  /** Counts that are worth trying, if anything new has been learnt. */
  *deepen(): Steps<Workload | undefined> {
    const { problem } = this.context;
    if (problem.goals.length === 0) return undefined;
    const settled = settledGoals(this.context);
    if (settled ? String(settled) === this.timedGoals : this.isGoalFinal) return undefined;
    this.branches *= 3;
    if (settled) return yield* this.countsFor(settled);
    const found = yield* bestGoals(problem, wholeFrame(problem), this.branches);
    this.context.prove(found.bound);
    this.isGoalFinal = found.isFinal || this.branches > MOST_BRANCHES;
    return (
      found.counts &&
      ((yield* this.countsFor(found.goals)) ?? workloadOf(problem, found.counts, problem.horizon))
    );
  }

  /** The best counts for a shorter time: those for the whole horizon leave no room for waiting. */
  *cautious(fraction: number): Steps<Workload | undefined> {
    const { problem } = this.context;
    const end = Math.max(
      Math.floor(problem.horizon * fraction),
      Math.min(problem.horizon, longestChain(problem)),
    );
    const { goals, counts } = yield* bestGoals(problem, { end, leastEnd: end }, FEW_BRANCHES);
    if (!counts) return undefined;
    const earliest = yield* earliestEnd(problem, goals, { leastEnd: 0 }, FEW_BRANCHES);
    return workloadOf(problem, earliest.counts ?? counts, Math.floor((end + problem.horizon) / 2));
  }

  private *countsFor(goals: number[]): Steps<Workload | undefined> {
    const { problem } = this.context;
    const leastEnd = criticalPath(problem, goals);
    this.proveEnd(goals, leastEnd);
    const { end, counts } = yield* earliestEnd(problem, goals, { leastEnd }, this.branches);
    this.proveEnd(goals, end);
    this.timedGoals = String(goals);
    return counts && workloadOf(problem, counts, end);
  }

  /** An end's bound is one on the whole score only when no schedule has better goals. */
  private proveEnd(goals: number[], end: number): void {
    const levels = goals.map((quantity) => -quantity);
    const ceilings = goalCeilings(this.context.problem);
    const isTop = (level: number): boolean => levels[level] === this.context.bound()[level];
    const isCeiling = goals.every((quantity, level) => quantity === ceilings[level]);
    const isWhole = goals.length === ceilings.length;
    if (isWhole && (isCeiling || goals.every((_, level) => isTop(level))))
      this.context.prove([...levels, end]);
  }
}

const FEW_BRANCHES = 60;
const MOST_BRANCHES = 30_000;

/** The goal quantities of the best schedule, once they are proven. */
export function settledGoals(context: SearchContext): number[] | undefined {
  const score: Score | undefined = context.best()?.score.slice(0, -1);
  const bound = context.bound();
  return score?.every((value, level) => value <= bound[level]) ? score.map((value) => -value) : undefined;
}
