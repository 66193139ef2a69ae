import { copy, Floats, newFloats, reserve } from "../../common/memory";
import { spend } from "../../common/work";

const POINT = 3;
/** Up to this many numbers, a loop is quicker than the call that `memory.copy` makes. */
const SHORT_COPY = 36;

/**
 * A level over time, as sorted points. From its cycle on, a point gives the value at the end of a
 * cycle. Its dip is how far below that the level falls inside its own cycle, which only launches
 * that take no time can cause.
 */
export class Timeline {
  size: i32 = 1;
  private points: Floats = newFloats(4 * POINT);
  private saved: Floats = newFloats(0);

  constructor(initial: f64) {
    this.points[0] = -1;
    this.points[1] = initial;
  }

  cycle(point: i32): f64 {
    return this.points[point * POINT];
  }

  value(point: i32): f64 {
    return this.points[point * POINT + 1];
  }

  dip(point: i32): f64 {
    return this.points[point * POINT + 2];
  }

  /** Makes the present points those that `reset` returns to. */
  save(): void {
    this.saved = newFloats(this.size * POINT);
    copy<f64>(this.saved, this.points, this.saved.length);
  }

  reset(): void {
    const saved = this.saved;
    for (let at = 0; at < saved.length; at++) this.points[at] = saved[at];
    this.size = saved.length / POINT;
    spend(15 * this.size);
  }

  /** The last point at or before the cycle. */
  find(cycle: f64): i32 {
    let point = this.size - 1;
    if (this.cycle(point) <= cycle) return point;
    let width = point;
    point = 0;
    while (width > 1) {
      const half = width >> 1;
      point += this.cycle(point + half) <= cycle ? half : 0;
      width -= half;
    }
    return point;
  }

  valueAt(cycle: f64): f64 {
    return this.value(this.find(cycle));
  }

  dipAt(cycle: f64): f64 {
    const point = this.find(cycle);
    return this.cycle(point) === cycle ? this.dip(point) : 0;
  }

  setDip(cycle: f64, dip: f64): void {
    const point = this.split(cycle);
    this.points[point * POINT + 2] = dip;
    this.join(point);
  }

  add(from: f64, to: f64, amount: f64): void {
    const first = this.split(from);
    const end = to === Infinity ? this.size : this.split(to);
    const points = this.points;
    for (let at = first * POINT + 1; at < end * POINT; at += POINT) points[at] += amount;
    if (end < this.size) this.join(end);
    this.join(first);
    spend(46 + 2 * (this.size - first));
  }

  /** The most that the last launch of cycle `from` can hold until `to`. Dips count when `strict`. */
  lowest(from: f64, to: f64, strict: bool = true): f64 {
    const first = this.find(from);
    let lowest = this.value(first);
    let point = first + 1;
    for (; point < this.size && this.cycle(point) < to; point++) {
      const value = this.value(point) - (strict ? this.dip(point) : 0);
      if (value < lowest) lowest = value;
    }
    spend(23 + 2 * (point - first));
    return lowest;
  }

  /** The first cycle from `start` on at which `need` can be held for `span` cycles; else Infinity. */
  firstWindow(start: f64, span: f64, need: f64): f64 {
    const first = this.find(start);
    const reach = max(span, 1);
    let point = first;
    for (; point < this.size && this.cycle(point) < start + reach; point++) {
      if (this.value(point) < need) start = point + 1 < this.size ? this.cycle(point + 1) : Infinity;
      else if (this.value(point) - this.dip(point) < need) start = max(start, this.cycle(point));
    }
    spend(23 + 5 * (point - first));
    return start;
  }

  /** The first cycle from `start` on at which `need` can be taken for good; else Infinity. */
  firstLasting(start: f64, need: f64): f64 {
    let point = this.size - 1;
    while (this.cycle(point) > start && this.value(point) - this.dip(point) >= need) point--;
    spend(15 + 2 * (this.size - point));
    if (this.value(point) >= need) return max(start, this.cycle(point));
    return point + 1 < this.size ? this.cycle(point + 1) : Infinity;
  }

  /** The first point below 0, or -1. */
  firstDebt(): i32 {
    let point = 0;
    while (point < this.size && this.value(point) >= 0) point++;
    spend(15 + 2 * point);
    return point < this.size ? point : -1;
  }

  /** The point at exactly this cycle, made if there is none. */
  private split(cycle: f64): i32 {
    const before = this.find(cycle);
    if (this.cycle(before) === cycle) return before;
    const at = (before + 1) * POINT;
    if ((this.size + 1) * POINT > this.points.length) {
      this.points = reserve<f64>(this.points, (this.size + 1) * POINT);
    }
    this.slide(before + 1, before + 2);
    this.points[at] = cycle;
    this.points[at + 1] = this.value(before);
    this.points[at + 2] = 0;
    return before + 1;
  }

  /** Drops a point that says nothing new, so that a busy stretch is skipped in one step. */
  private join(point: i32): void {
    if (this.value(point) === this.value(point - 1) && this.dip(point) === 0) this.slide(point + 1, point);
  }

  private slide(from: i32, to: i32): void {
    const points = this.points;
    const first = from * POINT;
    const end = this.size * POINT;
    const by = (to - from) * POINT;
    if (end - first > SHORT_COPY) {
      const source = changetype<usize>(points) + first * sizeof<f64>();
      memory.copy(source + by * sizeof<f64>(), source, (end - first) * sizeof<f64>());
    } else if (by > 0) for (let at = end - 1; at >= first; at--) points[at + by] = points[at];
    else for (let at = first; at < end; at++) points[at + by] = points[at];
    this.size += to - from;
  }
}
