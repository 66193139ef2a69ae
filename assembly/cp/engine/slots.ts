import { Ints, newInts } from "../../common/memory";
import { trail } from "./trail";

/** Numbers the literals that are still open. In a wide range, neighbouring bounds share a slot. */
export class Slots {
  count: i32 = 0;
  /** By view. */
  private firsts: Ints = newInts(trail.views);
  private origins: Ints = newInts(trail.views);
  private shifts: Ints = newInts(trail.views);

  constructor(mostPerView: i32) {
    for (let view = 0; view < trail.views; view++) {
      const origin = trail.lows[view] + 1;
      const range = -trail.lows[view ^ 1] - origin;
      while (range >> this.shifts[view] >= mostPerView) this.shifts[view]++;
      this.origins[view] = origin;
      this.firsts[view] = this.count;
      if (range >= 0) this.count += (range >> this.shifts[view]) + 1;
    }
  }

  @inline slotOf(view: i32, bound: i32): i32 {
    return this.firsts[view] + ((bound - this.origins[view]) >> this.shifts[view]);
  }
}
