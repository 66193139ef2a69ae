import fc from "fast-check";
import { expect, test } from "vitest";
import { compareScores } from "../../../src/run/score.js";
import { bruteForce } from "../flow/brute-force.js";
import { problemOf, searchAlone } from "./support.js";

const RUNS = {
  numRuns: Number(process.env.PROPERTY_RUNS ?? 80),
  seed: Number(process.env.PROPERTY_SEED ?? 1),
};
const NAMES = ["a", "b", "c"];

const amounts = (max) =>
  fc.uniqueArray(fc.record({ stock: fc.constantFrom(...NAMES), quantity: fc.integer({ min: 1, max }) }), {
    selector: ({ stock }) => stock,
    minLength: 1,
    maxLength: 2,
  });

const models = fc
  .record({
    quantities: fc.tuple(fc.integer({ min: 3, max: 8 }), fc.nat(3), fc.nat(1)),
    processes: fc.array(
      fc.record({
        needs: amounts(3),
        results: amounts(4),
        delay: fc.constantFrom(2, 3, 1, 2, 4, 5, 3, 1, 0),
        borrowsTool: fc.boolean(),
      }),
      { minLength: 2, maxLength: 4 },
    ),
    goals: fc.constantFrom(["c"], ["c"], ["a"], ["c", "b"]),
  })
  .map(({ quantities, processes, goals }) => ({
    stocks: [...NAMES.map((name, at) => ({ name, quantity: quantities[at] })), { name: "tool", quantity: 1 }],
    processes: processes.map(({ needs, results, delay, borrowsTool }, at) => {
      const tool = borrowsTool ? [{ stock: "tool", quantity: 1 }] : [];
      return { name: `p${at}`, needs: [...needs, ...tool], results: [...results, ...tool], delay };
    }),
    goals,
  }));

/** Calls `visit` for each random model that brute force can solve, and that has something to decide. */
function forSmallModels(visit) {
  let count = 0;
  const property = fc.property(models, fc.integer({ min: 4, max: 13 }), (model, horizon) => {
    const problem = problemOf(model, { horizon });
    const best = problem.delays.length > 0 && bruteForce(model, horizon);
    if (!best) return;
    count++;
    visit(problem, best);
  });
  fc.assert(property, RUNS);
  expect(count).toBeGreaterThan(RUNS.numRuns / 4);
  return count;
}

test("the search proves nothing false, and settles most small models", () => {
  let settled = 0;
  const count = forSmallModels((problem, best) => {
    const standing = searchAlone(problem, { work: 3e6, isEnough: ({ bound }) => bound.at(-1) > 0 });
    expect(compareScores(standing.bound, best)).toBeLessThanOrEqual(0);
    expect(compareScores(standing.best.score, best)).toBeGreaterThanOrEqual(0);
    if (standing.provenLevels > 0) settled++;
  });
  expect(settled / count).toBeGreaterThan(0.8);
});
