import fc from "fast-check";
import { expect, test } from "vitest";
import { check, eachLaunch } from "../../../src/index.js";
import { solved } from "../support.js";
import { bruteForce, compare } from "./brute-force.js";

const RUNS = {
  numRuns: Number(process.env.PROPERTY_RUNS ?? 150),
  seed: Number(process.env.PROPERTY_SEED ?? 1),
};
const NAMES = ["a", "b", "c", "d"];

const amounts = (minLength) =>
  fc.uniqueArray(fc.record({ stock: fc.constantFrom(...NAMES), quantity: fc.integer({ min: 1, max: 3 }) }), {
    selector: ({ stock }) => stock,
    minLength,
    maxLength: 2,
  });

const process_ = fc.record({
  needs: fc.oneof({ weight: 30, arbitrary: amounts(1) }, { weight: 1, arbitrary: amounts(0) }),
  results: amounts(1),
  delay: fc.constantFrom(0, 1, 1, 2, 2, 3, 4),
  borrowsTool: fc.boolean(),
});

const models = fc
  .record({
    quantities: fc.tuple(fc.nat(7), fc.nat(4), fc.nat(2), fc.nat(1)),
    tools: fc.integer({ min: 1, max: 2 }),
    processes: fc.array(process_, { minLength: 2, maxLength: 5 }),
    goals: fc.constantFrom(["d"], ["time", "d"], ["time", "d"], ["d", "c", "time"], ["b", "a"], ["time"]),
  })
  .map(({ quantities, tools, processes, goals }) => ({
    stocks: [
      ...NAMES.map((name, index) => ({ name, quantity: quantities[index] })),
      { name: "tool", quantity: tools },
    ],
    processes: processes.map(({ needs, results, delay, borrowsTool }, index) => {
      const tool = borrowsTool ? [{ stock: "tool", quantity: 1 }] : [];
      return { name: `p${index}`, needs: [...needs, ...tool], results: [...results, ...tool], delay };
    }),
    goals,
  }));

const horizons = fc.option(fc.integer({ min: 0, max: 14 }), { nil: undefined, freq: 3 });
const goalNames = (model) => model.goals.filter((goal) => goal !== "time");
const scoreOf = (model, goals, end) => [...goalNames(model).map((goal) => 0 - goals[goal]), end];
const solveSmall = (model, horizon) => solved(model, { horizon, work: 1.5e6, maxLaunches: 5000 });

test("results, bounds and statuses agree with brute force", async () => {
  const tally = { compared: 0, optimal: 0 };
  const property = fc.asyncProperty(models, horizons, async (model, horizon) => {
    const result = await solveSmall(model, horizon);
    const best = bruteForce(model, horizon);
    if (best === undefined) return;
    tally.compared++;
    expect(result.status).not.toBe("unbounded");
    if (best === null) return void expect(["infeasible", "unknown"]).toContain(result.status);
    const bound = [
      ...goalNames(model).map((goal) => -(result.bound.goals[goal] ?? Infinity)),
      result.bound.end ?? 0,
    ];
    for (const [level, value] of bound.entries()) expect(value).toBeLessThanOrEqual(best[level]);
    expect(scoreOf(model, result.goals, result.end)).toEqual(best);
    if (result.status === "optimal") tally.optimal++;
  });
  await fc.assert(property, RUNS);
  expect(tally.compared).toBeGreaterThan(RUNS.numRuns / 2);
  expect(tally.optimal).toBeGreaterThan(0.85 * tally.compared);
});

test("no single launch can be dropped without loss", async () => {
  const property = fc.asyncProperty(models, fc.integer({ min: 4, max: 40 }), async (model, horizon) => {
    const result = await solveSmall(model, horizon);
    const total = result.launches.reduce((sum, { count, times = 1 }) => sum + count * times, 0);
    if (total > 150 || goalNames(model).length === 0) return;
    const launches = [...eachLaunch(result.launches)].map(({ cycle, process }) => ({
      cycle,
      process,
      count: 1,
    }));
    for (const index of launches.keys()) {
      const { valid, stock, end } = check(model, launches.toSpliced(index, 1));
      const loss = compare(scoreOf(model, stock, end), scoreOf(model, result.goals, result.end));
      expect(!valid || loss > 0).toBe(true);
    }
  });
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 2 });
});

test("renaming, reordering and a useless process change no proven optimum", async () => {
  const rename = (name) => (name === "time" ? name : `${name}'`);
  const renameAll = (list) =>
    list.map(({ stock, quantity }) => ({ stock: rename(stock), quantity })).reverse();
  const waste = {
    name: "waste",
    needs: [{ stock: "a'", quantity: 1 }],
    results: [{ stock: "scrap", quantity: 1 }],
    delay: 1,
  };
  let compared = 0;
  const property = fc.asyncProperty(models, horizons, async (model, horizon) => {
    fc.pre(goalNames(model).length > 0);
    const twin = {
      stocks: model.stocks.map(({ name, quantity }) => ({ name: rename(name), quantity })).reverse(),
      processes: model.processes
        .map(({ name, needs, results, delay }) => ({
          name: rename(name),
          needs: renameAll(needs),
          results: renameAll(results),
          delay,
        }))
        .concat(waste)
        .reverse(),
      goals: model.goals.map(rename),
    };
    const [first, second] = [await solveSmall(model, horizon), await solveSmall(twin, horizon)];
    if (first.status !== "optimal" || second.status !== "optimal") return;
    compared++;
    expect(Object.values(second.goals)).toEqual(Object.values(first.goals));
    if (model.goals.includes("time")) expect(second.end).toBe(first.end);
  });
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 2 });
  expect(compared).toBeGreaterThan(RUNS.numRuns / 4);
});
