// The cycles, called knots, at which the programme keeps its books. An event between two knots is
// shared between them by its distance, which makes prices linear from one knot to the next.

import { Ints, newInts } from "../common/memory";

export class Grid {
  /** Set by `locate`: how far the cycle lies towards the next knot, in [0, 1). */
  fraction: f64 = 0;

  /** `cycles` rises from the present to the horizon, and has the cycle after that as a last item. */
  constructor(readonly cycles: Ints) {}

  /** The number of knots up to the horizon. */
  get size(): i32 {
    return this.cycles.length - 1;
  }

  /** The last knot that is not after `cycle`. */
  locate(cycle: i32): i32 {
    const cycles = this.cycles;
    let knot = 0;
    for (let span = cycles.length; span > 1; span -= span >> 1) {
      const middle = knot + (span >> 1);
      knot = select(middle, knot, cycles[middle] <= cycle);
    }
    const past = cycle - cycles[knot];
    this.fraction = past === 0 ? 0 : <f64>past / <f64>(cycles[knot + 1] - cycles[knot]);
    return knot;
  }
}

export let grid = new Grid(newInts(0));

export function useGrid(cycles: Ints): void {
  grid = new Grid(cycles);
}
