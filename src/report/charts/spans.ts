import { cycleOf, type Repeat, timesBy } from "../repeat.js";
import type { Stretch, TimeAxis } from "./time-axis.js";

/** The drawn part of something that starts at `cycle`. */
interface Span {
  x0: number;
  x1: number;
  cycle: number;
}

/** The range of repeats that reach into the stretch when each lasts `length` cycles. */
function reaching(repeat: Repeat, length: number, { from, to }: Stretch): [first: number, end: number] {
  return [timesBy(repeat, from - Math.max(1, length)), timesBy(repeat, to - 1)];
}

export function countSpans(repeat: Repeat, length: number, axis: TimeAxis): number {
  return axis.stretches.reduce((sum, stretch) => {
    const [first, end] = reaching(repeat, length, stretch);
    return sum + end - first;
  }, 0);
}

export function spansOf(repeat: Repeat, length: number, axis: TimeAxis): Span[] {
  return axis.stretches.flatMap((stretch) => {
    const [first, end] = reaching(repeat, length, stretch);
    const toX = (cycle: number): number =>
      stretch.x + (Math.max(stretch.from, Math.min(stretch.to, cycle)) - stretch.from);
    return Array.from({ length: end - first }, (_, i) => {
      const cycle = cycleOf(repeat, first + i);
      return { x0: toX(cycle), x1: toX(cycle + length), cycle };
    });
  });
}
