// Raises tolls on ever finer cells of time: to refute a plan that has no schedule yet, and else to bound it.

import type { SearchContext } from "../../../run/search.js";
import { SLICE, type Steps } from "../../../run/steps.js";
import type { Plan } from "../../../wasm/plan.js";
import { leastCosts, maxOf, NO_DEADLINE, openWaysOf } from "../queries.js";
import { type Metering, meteringOf } from "./meters.js";
import { TollRelaxation, workPerStep } from "./relaxation.js";

const FEWEST_CELLS = 12;
const REFINEMENT = 4;
/** One step cannot be interrupted. */
const MAX_STEP_WORK = 20 * SLICE;
const MAX_WAYS = 10_000;
/** Cells this cheap are used from the start. */
const CHEAP_STEP_WORK = SLICE / 8;
const STEPS_TO_BOUND = 120;
/** Finer cells would not close a gap this wide. */
const HOPELESS_GAP = 0.6;
const STEPS_TO_REFUTE = 700;
/** The tolls reach so far past the best schedule's end, or tasks would escape them by waiting. */
const OVERHANG = 1.2;

/** By task: when it would best start, and how often it would run. */
export interface Leaning {
  starts: Float64Array;
  runs: Float64Array;
}

type Referee = Pick<SearchContext<unknown>, "best" | "bound" | "prove">;

export function* searchTolls(plan: Plan, referee: Referee, suggest: (leaning: Leaning) => void): Steps {
  if (plan.ways.length > MAX_WAYS) return;
  if (!referee.best() && (yield* isRefutedByTolls(plan, () => referee.best() !== undefined)))
    return referee.prove([Infinity]);
  if (!dependsOnRivals(plan)) return;
  // Waiting costs no work, but it must count for some, or no other search would get a turn.
  while (!referee.best()) yield SLICE / 10;
  const metering = yield* meter(plan);
  const { constant, flow, late } = plan.objectives[0];
  const end = Math.min(lastDeadline(plan.ways), Math.ceil(OVERHANG * (referee.best()?.score.at(-1) ?? 0)));
  let coarse: TollRelaxation | undefined;
  for (const width of widthsFor(plan, metering, end)) {
    const relaxation = new TollRelaxation(plan, metering, width, end, true);
    if (coarse) relaxation.inherit(coarse);
    else if (flow + late > 0) relaxation.slope(Math.abs((referee.best()?.score[0] as number) - constant));
    yield 4 * relaxation.workPerStep;
    const isFinest = width === plan.grid;
    for (let left = (isFinest ? 8 : 1) * STEPS_TO_BOUND; left > 0 && !relaxation.hasConverged; left--) {
      const best = referee.best()?.score[0] as number;
      if (best <= referee.bound()[0]) return;
      yield relaxation.workPerStep;
      relaxation.improve(best - constant);
      const bound = constant + relaxation.bound;
      if (Math.abs(bound) <= Number.MAX_SAFE_INTEGER) referee.prove([bound]);
      if (left % STEPS_TO_BOUND === 1)
        suggest({ starts: relaxation.starts.slice(), runs: relaxation.runs.slice() });
    }
    if (relaxation.hasConverged) suggest(relaxation);
    const best = referee.best()?.score[0] as number;
    if (coarse && best - constant - relaxation.bound > HOPELESS_GAP * Math.abs(best)) return;
    coarse = relaxation;
  }
}

/** Whether the required launches cannot share the resources, even in fractions. */
export function* isRefutedByTolls(plan: Plan, isCalledOff = (): boolean => false): Steps<boolean> {
  const required = plan.order.filter((task) => plan.tasks[task].least > 0);
  const end = lastDeadline(
    required.flatMap((task) => openWaysOf(plan, task)).filter(({ latest }) => latest < NO_DEADLINE),
  );
  if (end <= 0) return false;
  const metering = yield* meter(plan);
  for (const width of widthsFor(plan, metering, end)) {
    const relaxation = new TollRelaxation(plan, metering, width, end, false);
    yield 4 * relaxation.workPerStep;
    for (let left = STEPS_TO_REFUTE; left > 0 && !relaxation.hasConverged; left--) {
      if (isCalledOff()) return false;
      yield relaxation.workPerStep;
      relaxation.improve(1);
      if (relaxation.bound > 0) return true;
    }
  }
  return false;
}

function* meter(plan: Plan): Steps<Metering> {
  yield 1000 * plan.ways.length;
  return meteringOf(plan);
}

function lastDeadline(ways: Plan["ways"]): number {
  return maxOf(ways, ({ latest, delay }) => latest + delay);
}

/** Whether rivals can make required or single launches cost more on the first objective. */
function dependsOnRivals(plan: Plan): boolean {
  const { flow, late } = plan.objectives[0];
  const pays = (task: number): boolean => openWaysOf(plan, task).some((way) => leastCosts(plan, way)[0] < 0);
  const hasDearerChoice = (task: number): boolean =>
    openWaysOf(plan, task).some(
      ({ picks, costs }, _, [first]) =>
        costs[0] !== first.costs[0] ||
        picks.some(({ options }) => options.some((option) => option.costs[0] > 0)),
    );
  const earners = plan.order.filter(pays);
  if (earners.length > 0) return earners.every((task) => plan.tasks[task].most <= 1);
  const isFixed = (task: number): boolean =>
    plan.tasks[task].least > 0 && plan.tasks[task].least === plan.tasks[task].most;
  return plan.order.some((task) => isFixed(task) && (flow + late > 0 || hasDearerChoice(task)));
}

/** Widest first. */
function widthsFor(plan: Plan, metering: Metering, end: number): number[] {
  const widths: number[] = [];
  for (
    let width = plan.grid;
    end > 0 && end < NO_DEADLINE && metering.meters.length > 0;
    width *= REFINEMENT
  ) {
    const work = workPerStep(plan, metering, width, end);
    if (work <= MAX_STEP_WORK) widths.unshift(width);
    if (work <= CHEAP_STEP_WORK || end / width < FEWEST_CELLS * REFINEMENT) break;
  }
  return widths;
}
