// What has been proven so far. The objectives are settled one by one, the first before the rest.

import { Longs, newLongs } from "../common/memory";
import { UNLIMITED } from "../tasks/form";
import { hasIncumbent, incumbent, prove } from "../tasks/incumbent";

export class Progress {
  /** The first objective on which the incumbent may still be beaten. */
  level: i32 = 0;
  /** By objective: no schedule that is best on the earlier ones is lower. */
  bounds: Longs;

  constructor(levels: i32) {
    this.bounds = newLongs(levels).fill(-UNLIMITED);
  }

  get isOver(): bool {
    return this.level === this.bounds.length || this.bounds[0] === UNLIMITED;
  }

  raise(level: i32, bound: i64): void {
    this.bounds[level] = max(this.bounds[level], bound);
    this.update();
  }

  /** Call when the incumbent may have changed. */
  update(): void {
    for (; this.level < this.bounds.length; this.level++) {
      prove(this.level, this.bounds[this.level]);
      if (!hasIncumbent() || this.bounds[this.level] < incumbent.score[this.level]) return;
    }
  }
}
