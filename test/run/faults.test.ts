// What a run makes of a search that is wrong. The searches here are wrong on purpose.

import { expect, test, vi } from "vitest";
import { parseModel, solve } from "../../src/index.js";
import { batchesOf } from "../../src/run/plan/entries.js";
import { planSearches } from "../../src/run/plan/searches.js";

vi.mock("../../src/run/plan/searches.js", () => ({ planSearches: vi.fn() }));

const processes = ["a", "b"].map((name) => ({ name, delay: 3, runs: 1, uses: ["m"] }));
const model = parseModel(JSON.stringify({ version: 1, goals: ["time"], resources: ["m"], processes }), {
  format: "json",
});

/** With `a` at cycle 0. */
const schedule = (startOfB, end = startOfB + 3) => ({
  batches: batchesOf([0, startOfB].map((cycle, way) => ({ cycle, way, count: 1, resources: [0] }))),
  score: [end],
});

async function solveWith(search, options = {}) {
  function* run(context) {
    search(context);
    for (;;) yield 1000;
  }
  planSearches.mockReturnValue([{ share: 1, run }]);
  const warnings = [];
  return {
    ...(await solve(model, { work: 1e6, workers: 1, onWarning: (text) => warnings.push(text), ...options })),
    warnings,
  };
}

test("a bound that meets the schedule is a proof", async () => {
  const result = await solveWith(({ offer, prove }) => [offer(schedule(3)), prove([6])]);
  expect(result).toMatchObject({ status: "optimal", end: 6, warnings: [] });
});

test.each([[7], [Infinity]])(
  "the bound %d, which the schedule beats, is withdrawn for good",
  async (bound) => {
    const result = await solveWith(({ offer, prove }) => [prove([bound]), offer(schedule(3)), prove([6])]);
    expect(result).toMatchObject({
      status: "feasible",
      end: 6,
      bound: { end: null },
      warnings: [expect.stringMatching(/^Internal fault: .*bound/)],
    });
  },
);

test("an invalid schedule gives way to the last valid one", async () => {
  const result = await solveWith(({ offer, prove }) => [
    [9, 4, 2, 1].map((start) => offer(schedule(start))),
    prove([4]),
  ]);
  expect(result).toMatchObject({
    status: "feasible",
    end: 7,
    launches: [{ cycle: 0 }, { cycle: 4 }],
    warnings: [expect.stringMatching(/failed the checker/)],
  });
});

test("with no valid schedule the status is unknown", async () => {
  expect(await solveWith(({ offer }) => offer(schedule(1)))).toMatchObject({
    status: "unknown",
    launches: [],
  });
});

test("a wrong score gives way to the checker's, and is no proof", async () => {
  const result = await solveWith(({ offer, prove }) => [offer(schedule(5, 6)), prove([6])]);
  expect(result).toMatchObject({
    status: "feasible",
    stopReason: "work",
    end: 8,
    bound: { end: null },
    warnings: [expect.stringMatching(/^Internal fault/)],
  });
});

test("a run in which every search fails is an error", async () => {
  const outOfMemory = () => {
    throw new RangeError("could not allocate memory");
  };
  await expect(solveWith(outOfMemory)).rejects.toThrow("could not allocate memory");
});

test("a run stops once it has stalled", async () => {
  const result = await solveWith(({ offer }) => offer(schedule(4)), { work: Infinity, stall: 0.01 });
  expect(result).toMatchObject({ status: "feasible", stopReason: "stall", end: 7 });
});
