// The cycles, called knots, at which the programme keeps its books. An event between two knots is
// shared between them by its distance, which makes prices linear from one knot to the next.

import { Ints, newInts, reserve } from "../../common/memory";

export class Grid {
  /** Set by `locate`: how far the cycle lies towards the next knot, in [0, 1). */
  fraction: f64 = 0;
  /** The rest of the way. Taking `fraction` from 1 would lose precision. */
  rest: f64 = 1;
  /** Rises from the present to the horizon, and has the cycle after that as a last item. */
  cycles: Ints = newInts(0);
  /** The number of knots up to the horizon. */
  size: i32 = 0;

  /** The last knot that is not after `cycle`. */
  locate(cycle: i32): i32 {
    const cycles = this.cycles;
    let knot = 0;
    for (let span = this.size + 1; span > 1; span -= span >> 1) {
      const middle = knot + (span >> 1);
      knot = select(middle, knot, cycles[middle] <= cycle);
    }
    const past = cycle - cycles[knot];
    this.fraction = past === 0 ? 0 : <f64>past / <f64>(cycles[knot + 1] - cycles[knot]);
    this.rest = past === 0 ? 1 : <f64>(cycles[knot + 1] - cycle) / <f64>(cycles[knot + 1] - cycles[knot]);
    return knot;
  }
}

export let grid = new Grid();
export let lastGrid = new Grid();

export function useGrid(knots: i32[]): void {
  const next = lastGrid;
  lastGrid = grid;
  grid = next;
  next.size = knots.length;
  next.cycles = reserve<i32>(next.cycles, knots.length + 1);
  for (let knot = 0; knot < knots.length; knot++) next.cycles[knot] = knots[knot];
  next.cycles[knots.length] = knots[knots.length - 1] + 1;
}
