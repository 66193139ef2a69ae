import { expect, test } from "vitest";
import { BATCH } from "../../src/run/batches.js";
import { Budget } from "../../src/run/budget.js";

test.each([
  [0, 1000, false],
  [0, 500_000, true],
  [1000, 500_000, false],
])("with %d seconds left, %d entries are too many to hand over: %s", (seconds, entries, isTooLong) => {
  const budget = new Budget({ seconds }, performance.now(), { stocks: [], processes: [], goals: [] });
  expect(budget.isTooLong({ batches: new Float64Array(entries * BATCH), score: [0] })).toBe(isTooLong);
});
