import type { Steps } from "../run/steps.js";
import type { LinearProgramme } from "../wasm/linear-programme.js";
import type { Columns } from "../wasm/rows.js";
import { Heap } from "../compile/heap.js";

export interface WholeOptimum {
  /** No whole point is worth more; -Infinity when there is none. */
  bound: number;
  /** The best one found, and its worth. It is the optimum when that equals the bound. */
  values?: Float64Array;
  worth: number;
  isUnbounded?: boolean;
}

/** Its parent's part of the space, with one column confined further. */
interface Branch {
  parent?: Branch;
  column: number;
  lower: number;
  upper: number;
  bound: number;
}

/** A dive that goes on this long is creeping along a ray. */
const MAX_DIVE = 150;
const MAX_ROUNDINGS = 100;

/**
 * Branch and bound. The first `wholeColumns` columns take whole values and are the only ones with
 * costs, which are whole too. It dives from the most promising branch, for at most `maxBranches`.
 */
export function* maximiseWhole(
  programme: LinearProgramme,
  columns: Columns,
  wholeColumns: number,
  maxBranches: number,
): Steps<WholeOptimum> {
  const open = new Heap<Branch>();
  const best: WholeOptimum = { bound: -Infinity, worth: -Infinity };
  let next: Branch | undefined = { column: 0, lower: -Infinity, upper: Infinity, bound: Infinity };
  for (let solved = 0, dived = 0; solved < maxBranches; solved++) {
    if (!next && -open.lowestKey <= best.worth) break;
    const branch: Branch = next ?? open.pop();
    dived = next ? dived + 1 : 0;
    next = undefined;
    const relaxation = yield* programme.solve(confine(columns, branch));
    if (relaxation.isUnbounded && solved === 0) return { ...best, bound: Infinity, isUnbounded: true };
    const bound = Math.min(branch.bound, Math.floor(relaxation.bound + 1e-7));
    if (bound <= best.worth) continue;
    const values = relaxation.optimum?.values;
    const column = values ? mostFractional(values, wholeColumns) : -1;
    if (!values || column < 0) {
      if (values) keepIfBetter(best, values, columns.costs, wholeColumns);
      // Whatever could not be split any further still counts towards the bound.
      best.bound = Math.max(best.bound, bound);
      continue;
    }
    const floor = Math.floor(values[column]);
    const down = { parent: branch, column, lower: -Infinity, upper: floor, bound };
    const up = { parent: branch, column, lower: floor + 1, upper: Infinity, bound };
    // Rounding a gain down and its inputs up tends to stay feasible.
    const [first, second] = columns.costs[column] > 0 ? [down, up] : [up, down];
    open.push(-bound, second);
    if (dived < MAX_DIVE + wholeColumns) next = first;
    else open.push(-bound, first);
  }
  if (best.worth < -open.lowestKey) yield* roundDown(programme, columns, wholeColumns, best);
  best.bound = Math.max(best.bound, best.worth, -open.lowestKey, next?.bound ?? -Infinity);
  return best;
}

/**
 * Caps every column at its value rounded down, and solves again until all are whole. Where values are
 * large this loses next to nothing, and it is there that branching is slow to find any whole point.
 */
function* roundDown(
  programme: LinearProgramme,
  columns: Columns,
  wholeColumns: number,
  best: WholeOptimum,
): Steps {
  // Every column is drawn to its cap, or those with no cost would shrink to new fractions for ever.
  const costs = columns.costs.map((cost, column) => (column < wholeColumns ? 1 + Math.max(0, cost) : 0));
  const capped = { ...columns, upper: columns.upper.slice() };
  for (let round = 0; round < MAX_ROUNDINGS; round++) {
    const { optimum } = yield* programme.solve(round === 0 ? capped : { ...capped, costs });
    if (!optimum) return;
    const { values } = optimum;
    if (mostFractional(values, wholeColumns) < 0)
      return keepIfBetter(best, values, columns.costs, wholeColumns);
    for (let column = 0; column < wholeColumns; column++) {
      capped.upper[column] = Math.floor(values[column] + toleranceAt(values[column]));
    }
  }
}

function toleranceAt(value: number): number {
  return 1e-6 + 1e-14 * value;
}

function confine(columns: Columns, leaf: Branch): Columns {
  const [lower, upper] = [columns.lower.slice(), columns.upper.slice()];
  for (let branch = leaf; branch.parent; branch = branch.parent) {
    lower[branch.column] = Math.max(lower[branch.column], branch.lower);
    upper[branch.column] = Math.min(upper[branch.column], branch.upper);
  }
  return { costs: columns.costs, lower, upper };
}

/** Small counts go first: rounding them matters most. -1 when all are whole. */
function mostFractional(values: Float64Array, wholeColumns: number): number {
  let [chosen, weight] = [-1, 0];
  for (let column = 0; column < wholeColumns; column++) {
    const value = values[column];
    const fraction = Math.abs(value - Math.round(value));
    if (fraction <= toleranceAt(value)) continue;
    const urgency = (0.2 + fraction) / (1 + Math.abs(value));
    if (urgency > weight) [chosen, weight] = [column, urgency];
  }
  return chosen;
}

function keepIfBetter(
  best: WholeOptimum,
  values: Float64Array,
  costs: Float64Array,
  wholeColumns: number,
): void {
  const whole = values.slice(0, wholeColumns).map((value) => Math.round(value) + 0);
  const worth = whole.reduce((sum, value, column) => sum + value * costs[column], 0);
  if (worth > best.worth) [best.values, best.worth] = [whole, worth];
}
