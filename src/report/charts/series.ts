import { cycleOf, firstAtLeast, type Repeat, timesBy } from "../repeat.js";
import type { Series } from "./data.js";
import type { TimeAxis } from "./time-axis.js";

/** A quantity moves by `change` at each repeat. */
export interface Step extends Repeat {
  change: number;
}

/** Past this many steps for each point that is kept, the quantity is sampled. */
const STEPS_PER_POINT = 100;

/**
 * A quantity over the drawn cycles, in at most about `points` points. No repeat is unrolled.
 * Where it moves too often, a point has its value there, or its mean until the next point.
 */
export function toSeries(
  initial: number,
  steps: Step[],
  axis: TimeAxis,
  points: number,
  sample: "value" | "mean" = "value",
): Series {
  const exact = stepCycles(steps, axis, Math.max(steps.length, points * STEPS_PER_POINT));
  const cycles = Float64Array.from(exact ?? evenCycles(axis, points)).sort();
  if (!exact && sample === "mean") return means(initial, steps, [...new Set(cycles)], axis);
  const changes = changesAt(cycles, steps);
  const series: Series = { x: [], y: [], thinned: !exact };
  let value = initial;
  cycles.forEach((cycle, i) => {
    value += changes[i];
    if (value === series.y.at(-1)) return;
    series.x.push(axis.toX(cycle));
    series.y.push(value);
  });
  return series.x.length > points ? thin(series, axis.length, points) : series;
}

function means(initial: number, steps: Step[], cycles: number[], axis: TimeAxis): Series {
  const areas = cycles.map((cycle) => {
    let area = initial * cycle;
    for (const step of steps) {
      const times = timesBy(step, cycle);
      area += step.change * times * (cycle - cycleOf(step, (times - 1) / 2));
    }
    return area;
  });
  const starts = cycles.slice(0, -1);
  const mean = (cycle: number, i: number): number => (areas[i + 1] - areas[i]) / (cycles[i + 1] - cycle);
  return {
    x: starts.map((cycle) => axis.toX(cycle)),
    y: starts.map((cycle, i) => Math.max(0, Math.round(100 * mean(cycle, i)) / 100)),
    thinned: true,
  };
}

/** Every drawn cycle at which the quantity may move, unless they are more than `most`. */
function stepCycles(steps: Step[], { stretches }: TimeAxis, most: number): number[] | undefined {
  let count = 0;
  for (const { from, to } of stretches) {
    for (const step of steps) count += timesBy(step, to - 1) - timesBy(step, from);
    if (count > most) return undefined;
  }
  const cycles = stretches.map(({ from }) => from);
  for (const { from, to } of stretches) {
    for (const step of steps) {
      const last = timesBy(step, to - 1);
      for (let i = timesBy(step, from); i < last; i++) cycles.push(cycleOf(step, i));
    }
  }
  return cycles;
}

function evenCycles(axis: TimeAxis, points: number): number[] {
  return Array.from({ length: points }, (_, i) => axis.toCycle(Math.round((axis.length * i) / (points - 1))));
}

/** What has changed by each of the cycles since the one before it. */
function changesAt(cycles: Float64Array, steps: Step[]): Float64Array {
  const changes = new Float64Array(cycles.length);
  for (const step of steps) {
    for (let done = 0, i = -1; done < step.times; ) {
      const next = cycleOf(step, done);
      i = cycles[i + 1] >= next ? i + 1 : firstAtLeast(cycles, next);
      if (i === cycles.length) break;
      const reached = timesBy(step, cycles[i]);
      changes[i] += (reached - done) * step.change;
      done = reached;
    }
  }
  return changes;
}

/** Keeps the lowest, the highest and the last point of each slice, so that no peak is lost. */
function thin({ x, y }: Series, length: number, points: number): Series {
  const slice = (i: number): number => Math.floor((x[i] / length) * (points / 3));
  const kept = new Set([0]);
  for (let first = 0, next = 0; first < x.length; first = next) {
    let low = first;
    let high = first;
    for (; next < x.length && slice(next) === slice(first); next++) {
      if (y[next] < y[low]) low = next;
      if (y[next] > y[high]) high = next;
    }
    for (const i of [Math.min(low, high), Math.max(low, high), next - 1]) kept.add(i);
  }
  return { x: Array.from(kept, (i) => x[i]), y: Array.from(kept, (i) => y[i]), thinned: true };
}
