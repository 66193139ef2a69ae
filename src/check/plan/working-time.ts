import type { Interval, Resource } from "../../model/plan.js";

/** How many of the cycles from `from` up to `to` are of some kind. */
type Counter = (from: number, to: number) => number;

export function cyclesOnShift({ shifts }: Resource): Counter {
  if (!shifts) return (from, to) => to - from;
  const { every } = shifts;
  const covered = coverage(shifts.windows);
  const before = (cycle: number): number =>
    ((cycle - (cycle % every)) / every) * covered(every) + covered(cycle % every);
  return (from, to) => before(to) - before(from);
}

export function cyclesUnavailable({ unavailable = [] }: Resource): Counter {
  const covered = coverage(unavailable);
  return (from, to) => covered(to) - covered(from);
}

/** The cycles before `end` in which the resource may work. */
export function cyclesAvailable(resource: Resource, end: number): number {
  const onShift = cyclesOnShift(resource);
  return union(resource.unavailable ?? []).reduce(
    (cycles, { from, to }) => cycles - onShift(Math.min(from, end), Math.min(to, end)),
    onShift(0, end),
  );
}

/** Gives the area that loads, each held over an interval, have before a cycle. */
export function integral(loads: (Interval & { load: number })[]): (cycle: number) => number {
  const steps = loads.flatMap(({ from, to, load }) => [
    { cycle: from, load, area: 0 },
    { cycle: to, load: -load, area: 0 },
  ]);
  let last = { cycle: 0, load: 0, area: 0 };
  steps.unshift(last);
  for (const step of steps.sort((a, b) => a.cycle - b.cycle)) {
    step.area = last.area + last.load * (step.cycle - last.cycle);
    step.load += last.load;
    last = step;
  }
  return (cycle) => {
    let [low, high] = [0, steps.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (steps[middle].cycle <= cycle) low = middle;
      else high = middle - 1;
    }
    return steps[low].area + steps[low].load * (cycle - steps[low].cycle);
  };
}

function coverage(intervals: Interval[]): (cycle: number) => number {
  return integral(union(intervals).map((interval) => ({ ...interval, load: 1 })));
}

function union(intervals: Interval[]): Interval[] {
  const joined: Interval[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}
