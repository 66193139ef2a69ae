import fc from "fast-check";
import { expect, test } from "vitest";
import { findFolds } from "../../src/report/charts/folds.js";
import { toLoad, toSeries } from "../../src/report/charts/series.js";
import { stack } from "../../src/report/charts/stack.js";
import { TimeAxis } from "../../src/report/charts/time-axis.js";
import { lastEnd } from "../../src/report/runs.js";

const SEEDED = { seed: 1, numRuns: 300 };

const someRuns = fc.array(
  fc.record({
    cycle: fc.nat(30),
    every: fc.constantFrom(1, 2, 3, 6),
    times: fc.constantFrom(1, 2, 40, 60),
    duration: fc.nat(9),
  }),
  { minLength: 1, maxLength: 4 },
);

function axisOf(runs) {
  const end = Math.max(1, ...runs.map(lastEnd));
  return new TimeAxis(end, findFolds(runs, [], end));
}

const startsOf = ({ cycle, every, times }) => Array.from({ length: times }, (_, i) => cycle + i * every);

test("every period that a fold hides is the same as the one drawn", () => {
  let folds = 0;
  const property = fc.property(someRuns, (runs) => {
    const picture = (cycle) =>
      runs.map((run) => {
        const starts = startsOf(run);
        const running = starts.filter((start) => start <= cycle && cycle < start + run.duration);
        return `${starts.includes(cycle)} ${running.length}`;
      });
    for (const { from, period, times } of axisOf(runs).folds) {
      folds++;
      const pictures = Array.from({ length: period * times }, (_, i) => picture(from + i).join());
      expect(pictures.slice(period)).toEqual(pictures.slice(0, -period));
    }
  });
  fc.assert(property, SEEDED);
  expect(folds).toBeGreaterThan(100);
});

test("a series has the level of an unrolled replay at every drawn cycle", () => {
  const property = fc.property(someRuns, (runs) => {
    const axis = axisOf(runs);
    const steps = runs.map((run, index) => ({ ...run, change: index % 2 ? -2 : 3 }));
    const { x, y } = toSeries(7, steps, axis, 1000);
    const places = Array.from({ length: axis.length + 1 }, (_, place) => place);
    const replayed = (cycle) =>
      steps.reduce((sum, step) => sum + step.change * startsOf(step).filter((at) => at <= cycle).length, 7);
    expect(places.map((place) => y[x.findLastIndex((from) => from <= place)])).toEqual(
      places.map((place) => replayed(axis.toCycle(place))),
    );
  });
  fc.assert(property, SEEDED);
});

test("thinning keeps a spike of one cycle", () => {
  const once = (cycle, change) => ({ cycle, every: 1, times: 1, change });
  const ripple = Array.from({ length: 5000 }, (_, cycle) => once(cycle, cycle % 2 ? -1 : 1));
  const series = toSeries(0, [...ripple, once(2345, 99), once(2346, -99)], new TimeAxis(5000, []), 60);
  expect(series.y.length).toBeLessThan(70);
  expect(Math.max(...series.y)).toBe(99);
});

test("stacked blocks keep their units, never overlap, and stay under the peak", () => {
  const block = fc
    .tuple(fc.nat(20), fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 5 }))
    .map(([x0, length, units]) => ({ x0, x1: x0 + length, units }));
  const property = fc.property(fc.array(block, { maxLength: 25, size: "max" }), (blocks) => {
    const at = (list, x) => list.filter(({ x0, x1 }) => x0 <= x && x < x1);
    const loads = Array.from({ length: 30 }, (_, x) =>
      at(blocks, x).reduce((sum, { units }) => sum + units, 0),
    );
    const peak = Math.max(...loads);
    const placed = stack(blocks, peak);
    const filled = loads.map((_, x) => {
      const cells = at(placed, x).flatMap(({ level, units }) =>
        Array.from({ length: units }, (_, i) => level + i),
      );
      return new Set(cells.filter((cell) => cell < peak)).size;
    });
    expect(filled).toEqual(loads);
  });
  fc.assert(property, SEEDED);
});

test("a load that moves too often to draw is shown by its mean, whatever the phase of the points", () => {
  const steps = [0, 3].map((cycle) => ({ cycle, every: 10, times: 1e6, change: cycle ? -2 : 2 }));
  expect(toLoad(steps, new TimeAxis(1e7, []), 5).load.y).toEqual([0.6, 0.6, 0.6, 0.6]);
});

test("a load with a few more moves than points is shown by its mean too, and keeps its peak", () => {
  const steps = [0, 3].map((cycle) => ({ cycle, every: 10, times: 30, change: cycle ? -2 : 2 }));
  expect(toLoad(steps, new TimeAxis(400, []), 5)).toEqual({
    load: { x: [0, 100, 200, 300], y: [0.6, 0.6, 0.6, 0], thinned: true },
    peak: 2,
  });
});
