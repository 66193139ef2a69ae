// How much work fits on a resource between two cycles.

import { roundedUp } from "../../common/exact-sum";
import { Longs, toLong, toLongs } from "../../common/memory";
import { Reader } from "../../common/reader";
import { spend } from "../../common/work";

/** What the launches on a pool have in common. */
export class Packing {
  /** Each is followed by this much rest, which may stick out of its stretch of working time. */
  rest: i64 = 0;
  /** With its rest, each lasts a multiple of this. */
  step: i64 = 1;

  /** The cycles of a stretch that such launches can fill. */
  usable(length: i64): i64 {
    return length <= 0 ? 0 : length + this.rest - ((length + this.rest) % this.step);
  }
}

export class Resource {
  capacity: f64;
  rest: i64;
  /** 0 when there are no shifts. */
  every: i64;
  /** From and to, in turn. None touch, not even across repeats: the last may end after `every`. */
  windows: Longs;
  /** From and to, in turn, in order and apart. */
  breaks: Longs;
  /** From, to, every (0 for once) and the most work, in turn. */
  workloads: Longs;

  constructor(reader: Reader) {
    this.capacity = reader.number();
    this.rest = toLong(reader.number());
    this.every = toLong(reader.number());
    this.windows = toLongs(reader.floats());
    this.breaks = toLongs(reader.floats());
    this.workloads = toLongs(reader.floats());
  }

  /** The most unit-cycles, rests included. Workloads count only where there is no rest. */
  available(from: i64, to: i64, packing: Packing): f64 {
    let work = roundedUp(this.capacity * this.usableCycles(from, to, packing));
    for (let at = 0; at < this.workloads.length && packing.rest === 0; at += 4) {
      work = min(work, this.allowedBy(at, from, to));
    }
    return work;
  }

  private usableCycles(from: i64, to: i64, packing: Packing): f64 {
    const breaks = this.breaks;
    let cycles: f64 = 0;
    for (let at = 0; at < breaks.length && breaks[at] < to; at += 2) {
      cycles = roundedUp(cycles + this.inShifts(from, breaks[at], packing));
      from = max(from, breaks[at + 1]);
    }
    return roundedUp(cycles + this.inShifts(from, to, packing));
  }

  private inShifts(from: i64, to: i64, packing: Packing): f64 {
    spend(20 + 60 * this.windows.length);
    const every = this.every;
    if (every === 0 || to <= from) return roundedUp(<f64>packing.usable(to - from));
    let cycles: f64 = 0;
    for (let at = 0; at < this.windows.length; at += 2) {
      const opens = this.windows[at];
      const closes = this.windows[at + 1];
      const first = floorDivide(from - closes, every) + 1;
      const last = floorDivide(to - 1 - opens, every);
      if (last < first) continue;
      let ends = packing.usable(overlap(opens, closes, first * every, from, to));
      if (last > first) ends += packing.usable(overlap(opens, closes, last * every, from, to));
      const middle = roundedUp(<f64>max(0, last - first - 1) * <f64>packing.usable(closes - opens));
      cycles = roundedUp(cycles + roundedUp(middle + roundedUp(<f64>ends)));
    }
    return cycles;
  }

  /** Each repeat of the workload that meets the interval allows its most, and the other cycles are free. */
  private allowedBy(at: i32, from: i64, to: i64): f64 {
    const opens = this.workloads[at];
    const closes = this.workloads[at + 1];
    const every = this.workloads[at + 2];
    const first = every === 0 ? 0 : max(0, floorDivide(from - closes, every) + 1);
    const last = every === 0 ? 0 : floorDivide(to - 1 - opens, every);
    if (last < first) return Infinity;
    const head = overlap(opens, closes, first * every, from, to);
    const tail = last > first ? overlap(opens, closes, last * every, from, to) : 0;
    const between = max(0, last - first - 1);
    const most = <f64>this.workloads[at + 3];
    const free = <f64>(to - from - head - tail - between * (closes - opens)) * this.capacity;
    const partial = min(most, <f64>head * this.capacity) + min(most, <f64>tail * this.capacity);
    return roundedUp(free + partial + <f64>between * most);
  }
}

/** The cycles that the interval from `opens` to `closes`, moved by `shift`, shares with the other. */
function overlap(opens: i64, closes: i64, shift: i64, from: i64, to: i64): i64 {
  return max(0, min(closes + shift, to) - max(opens + shift, from));
}

function floorDivide(dividend: i64, divisor: i64): i64 {
  return dividend / divisor - <i64>(dividend % divisor < 0);
}
