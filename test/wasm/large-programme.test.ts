import fc from "fast-check";
import { expect, test } from "vitest";
import { finish } from "../../src/run/steps.js";
import { LargeProgramme } from "../../src/wasm/large-programme.js";
import { LinearProgramme } from "../../src/wasm/linear-programme.js";

const WIDTH = 6;
const list = (min, max) => fc.array(fc.integer({ min, max }), { minLength: WIDTH, maxLength: WIDTH });
const rows = fc.array(
  fc.tuple(list(-3, 9), fc.nat(200)).map(([coefficients, limit]) => ({
    terms: coefficients.map((coefficient, column) => ({ column, coefficient })),
    limit,
  })),
  { minLength: 1, maxLength: 8 },
);

test("its bound holds at any stage, and ends at the simplex method's optimum", () => {
  fc.assert(
    fc.property(rows, list(-2, 9), list(0, 50), (rows, costs, upper) => {
      const columns = { costs: new Float64Array(costs), upper: new Float64Array(upper) };
      const exact = finish(
        new LinearProgramme(rows, WIDTH).solve({ ...columns, lower: new Float64Array(WIDTH) }),
      ).bound;
      const programme = new LargeProgramme(rows, columns);
      const bounds = [0, 1, 2e5].map((work) => finish(programme.refine(1e-9, work)).bound);
      expect(Math.min(...bounds)).toBeGreaterThan(exact - 1e-7);
      expect(bounds[2]).toBeCloseTo(exact * (1 + 1e-6), 3);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("a programme with no optimum proves nothing, and says that it is far off", () => {
  const row = { terms: [{ column: 0, coefficient: -1 }], limit: 1 };
  const programme = new LargeProgramme([row], {
    costs: Float64Array.of(1),
    upper: Float64Array.of(Infinity),
  });
  const { bound, error } = finish(programme.refine(1e-3, 1e5));
  expect(bound).toBe(Infinity);
  expect(error).toBeGreaterThan(0.1);
});
