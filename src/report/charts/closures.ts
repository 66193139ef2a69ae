import type { Resource } from "../../model/plan.js";
import type { Repeat } from "../repeat.js";

/** A time in which a resource does no work. */
export interface Closure extends Repeat {
  length: number;
  /** Where only so many units are away. */
  units?: number;
}

/** Its unavailable intervals and the gaps between its shifts, up to `end`. */
export function closuresOf({ unavailable = [], shifts }: Resource, end: number): Closure[] {
  const closures = unavailable
    .filter(({ units }) => units !== 0)
    .map(
      ({ from, to, units }): Closure => ({
        units,
        cycle: from,
        length: to - from,
        every: 1,
        times: 1,
      }),
    );
  if (!shifts) return closures;
  const { every, windows } = shifts;
  const times = Math.floor(end / every) + 1;
  let cycle = 0;
  for (const { from, to } of [...windows.toSorted((a, b) => a.from - b.from), { from: every, to: every }]) {
    if (from > cycle) closures.push({ cycle, length: from - cycle, every, times });
    cycle = Math.max(cycle, to);
  }
  return closures;
}
