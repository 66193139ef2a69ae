import fc from "fast-check";
import { expect, test } from "vitest";
import { finish } from "../../src/run/steps.js";
import { maximiseWhole } from "../../src/solve/integer-programme.js";
import { LinearProgramme } from "../../src/wasm/linear-programme.js";

const row = (coefficients, limit) => ({
  terms: coefficients.map((coefficient, column) => ({ column, coefficient })),
  limit,
});
const columns = (costs, most = Infinity) => ({
  costs: new Float64Array(costs),
  lower: new Float64Array(costs.length),
  upper: new Float64Array(costs.length).fill(most),
});
const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);

test("gives the optimum, its prices and a bound rounded upward", () => {
  const programme = new LinearProgramme([row([1, 1], 4), row([1, 3], 6)], 2);
  const { bound, optimum } = finish(programme.solve(columns([2, 3])));
  expect([...optimum.values]).toEqual([expect.closeTo(3, 12), expect.closeTo(1, 12)]);
  expect([...optimum.prices]).toEqual([expect.closeTo(1.5, 12), expect.closeTo(0.5, 12)]);
  expect(bound).toBeGreaterThanOrEqual(9);
  expect(bound).toBeLessThan(9 + 1e-9);
});

test("tells an infeasible programme from an unbounded one", () => {
  expect(finish(new LinearProgramme([row([1], 1), row([-1], -2)], 1).solve(columns([1]))).bound).toBe(
    -Infinity,
  );
  expect(finish(new LinearProgramme([row([1, -1], 1)], 2).solve(columns([1, 0]))).isUnbounded).toBe(true);
});

test("branch and bound agrees with trying every point", () => {
  const three = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
  const rows = fc.array(fc.tuple(three(-9, 9), fc.integer({ min: -10, max: 30 })), {
    minLength: 1,
    maxLength: 4,
  });
  const points = Array.from({ length: 343 }, (_, n) => [n % 7, Math.floor(n / 7) % 7, Math.floor(n / 49)]);
  const property = fc.property(rows, three(-5, 9), (limits, costs) => {
    const feasible = points.filter((point) =>
      limits.every(([weights, limit]) => dot(weights, point) <= limit),
    );
    const best = Math.max(...feasible.map((point) => dot(costs, point)));
    const programme = new LinearProgramme(
      limits.map(([weights, limit]) => row(weights, limit)),
      3,
    );
    const { bound, worth } = finish(maximiseWhole(programme, columns(costs, 6), 3, 1000));
    expect([bound + 0, worth + 0]).toEqual([best + 0, best + 0]);
  });
  fc.assert(property, { numRuns: 400, seed: 1 });
});
