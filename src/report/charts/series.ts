import { cycleOf, firstAtLeast, type Repeat, timesBy } from "../repeat.js";
import type { Series } from "./data.js";
import type { TimeAxis } from "./time-axis.js";

/** A quantity moves by `change` at each repeat. */
export interface Step extends Repeat {
  change: number;
}

/** Past this many steps for each point that is kept, the quantity is sampled. */
const STEPS_PER_POINT = 100;

/** A quantity over the drawn cycles, in at most about `points` points. No repeat is unrolled. */
export function toSeries(initial: number, steps: Step[], axis: TimeAxis, points: number): Series {
  const exact = stepCycles(steps, axis, Math.max(steps.length, points * STEPS_PER_POINT));
  const series = { ...valuesAt(exact ?? evenCycles(axis, points), initial, steps, axis), thinned: !exact };
  return series.x.length > points ? thin(series, axis.length, points) : series;
}

/**
 * The units at work. Where they move too often, a point has their mean until the next point, since
 * their value at it may be that of a lull. `peak` is exact unless they move far too often.
 */
export function toLoad(steps: Step[], axis: TimeAxis, points: number): { load: Series; peak: number } {
  const exact = stepCycles(steps, axis, Math.max(steps.length, points * STEPS_PER_POINT));
  const load = exact
    ? { ...valuesAt(exact, 0, steps, axis), thinned: false }
    : meansOfSteps(steps, axis, points);
  const peak = Math.ceil(load.y.reduce((most, units) => Math.max(most, units), 0));
  return { load: load.x.length > points ? meansOfSeries(load, axis, points) : load, peak };
}

function valuesAt(
  unsorted: number[],
  initial: number,
  steps: Step[],
  axis: TimeAxis,
): Pick<Series, "x" | "y"> {
  const cycles = Float64Array.from(unsorted).sort();
  const changes = changesAt(cycles, steps);
  const [x, y]: number[][] = [[], []];
  let value = initial;
  cycles.forEach((cycle, i) => {
    value += changes[i];
    if (value === y.at(-1)) return;
    x.push(axis.toX(cycle));
    y.push(value);
  });
  return { x, y };
}

function meansOfSteps(steps: Step[], axis: TimeAxis, points: number): Series {
  const cycles = [...new Set(evenCycles(axis, points))];
  const areas = cycles.map((cycle) => {
    let area = 0;
    for (const step of steps) {
      const times = timesBy(step, cycle);
      area += step.change * times * (cycle - cycleOf(step, (times - 1) / 2));
    }
    return area;
  });
  const { x, y } = slopes(cycles, areas);
  return { x: x.map((cycle) => axis.toX(cycle)), y, thinned: true };
}

function meansOfSeries({ x, y }: Series, axis: TimeAxis, points: number): Series {
  const places = [...new Set(evenPlaces(axis, points))];
  let [at, area] = [0, 0];
  const areas = places.map((place) => {
    for (; x[at + 1] <= place; at++) area += y[at] * (x[at + 1] - x[at]);
    return area + y[at] * (place - x[at]);
  });
  return { ...slopes(places, areas), thinned: true };
}

/** The means between neighbouring edges, from the area up to each. */
function slopes(edges: number[], areas: number[]): Pick<Series, "x" | "y"> {
  const x = edges.slice(0, -1);
  const mean = (edge: number, i: number): number => (areas[i + 1] - areas[i]) / (edges[i + 1] - edge);
  return { x, y: x.map((edge, i) => Math.max(0, Math.round(100 * mean(edge, i)) / 100)) };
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
  return evenPlaces(axis, points).map((place) => axis.toCycle(place));
}

function evenPlaces({ length }: TimeAxis, points: number): number[] {
  return Array.from({ length: points }, (_, i) => Math.round((length * i) / (points - 1)));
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
