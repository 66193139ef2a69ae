// When a resource can work, and how much between two cycles.

import type { Calendar, Plan, Quota } from "../../wasm/plan.js";

/** Past this many repeats, a quota is summed without regard to shifts. */
const MAX_PERIODS = 64;

/** Each task's work is a multiple of `unit`, the `rest` after it included. */
export interface Packing {
  unit: number;
  rest: number;
}

/** The cycles that one unit can fill, rests included, with tasks inside the interval. */
export function openCycles(
  calendar: Calendar | undefined,
  from: number,
  to: number,
  packing: Packing,
): number {
  const closed = calendar?.closed ?? [];
  let total = 0;
  for (let at = 0; at < closed.length && closed[at] < to; at += 2) {
    total += shiftCycles(calendar, from, closed[at], packing);
    from = Math.max(from, closed[at + 1]);
  }
  return total + shiftCycles(calendar, from, to, packing);
}

function shiftCycles(
  calendar: Calendar | undefined,
  from: number,
  to: number,
  { unit, rest }: Packing,
): number {
  const filled = (length: number): number => (length > 0 ? Math.floor((length + rest) / unit) * unit : 0);
  if (!calendar?.every || from >= to) return filled(to - from);
  const { every, shifts } = calendar;
  let total = 0;
  // A shift that is listed on both sides of a repeat's end counts once.
  for (let at = shifts[0] < 0 ? 2 : 0; at < shifts.length; at += 2) {
    const [start, end] = [shifts[at], shifts[at + 1]];
    const inRepeat = (repeat: number): number =>
      filled(Math.min(to, end + repeat * every) - Math.max(from, start + repeat * every));
    const first = Math.floor((from - end) / every) + 1;
    const last = Math.ceil((to - start) / every) - 1;
    if (last >= first) total += inRepeat(first);
    if (last > first) total += inRepeat(last) + (last - first - 1) * filled(end - start);
  }
  return total;
}

/** The unit-cycles that a quota leaves to a resource of this many units. */
export function allowedWork(
  plan: Plan,
  calendar: Calendar,
  quota: Quota,
  units: number,
  from: number,
  to: number,
): number {
  const open = (start: number, end: number): number =>
    units * openCycles(calendar, Math.max(from, start), Math.min(to, end), { unit: 1, rest: 0 });
  const most = plan.levels[quota.level].initial;
  const first = Math.max(0, Math.floor((from - quota.from) / quota.every));
  const last = Math.floor((to - 1 - quota.from) / quota.every);
  const listed = Math.min(last, first + MAX_PERIODS);
  let total = open(from, to);
  for (let period = first; period <= listed; period++) {
    const start = quota.from + period * quota.every;
    total -= Math.max(0, open(start, start + quota.length) - most);
  }
  const unlisted =
    units * (Math.max(0, quota.from - from) + (last - first + 1) * (quota.every - quota.length));
  return last > listed ? Math.min(total, unlisted + (last - first + 1) * most) : total;
}

/** No task of this length starts from `start` on before the cycle returned. */
export function nextOpening({ closed, every, shifts }: Calendar, start: number, delay: number): number {
  for (let at = 0; at < closed.length && closed[at] < start + delay; at += 2)
    start = Math.max(start, closed[at + 1]);
  if (every === 0) return start;
  const repeat = Math.floor(start / every) * every;
  for (const offset of [repeat, repeat + every]) {
    for (let at = 0; at < shifts.length; at += 2) {
      const from = Math.max(start, offset + shifts[at]);
      if (from + delay <= offset + shifts[at + 1]) return from;
    }
  }
  return start;
}
