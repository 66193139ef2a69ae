import fc from "fast-check";
import { expect, test } from "vitest";
import { parseModel } from "../../../src/index.js";
import { boundByCounts } from "../../../src/run/flows/plan-bounds.js";
import { Standing } from "../../../src/run/standing.js";
import { finish } from "../../../src/run/steps.js";
import { solved } from "../support.js";

/** What the count relaxation alone proves of a plan with one goal. */
function boundOf(fields) {
  const model = parseModel(JSON.stringify({ version: 1, ...fields }), { format: "json" });
  const standing = new Standing(2);
  finish(boundByCounts(model, model.horizon ?? Infinity, standing.contextFor(undefined, {})));
  return standing.bound[0];
}

const MAKESPAN = [{ minimize: "makespan" }];
const COST = [{ minimize: "cost" }];

const lending = (capital, rounds) => ({
  stocks: { cash: capital },
  processes: [
    { name: "lend", delay: 1, needs: { cash: capital }, results: { bond: capital } },
    { name: "redeem", delay: 1, needs: { bond: capital }, results: { cash: capital + 1 } },
    { name: "buy", delay: 1, runs: 1, needs: { cash: capital + rounds }, results: { house: 1 } },
  ],
});

test.each([5e10, 1e12, 2 ** 50])("a gain of one part in %d is not noise", (capital) => {
  const { stocks, processes } = lending(capital, 2000);
  expect(boundOf({ stocks, processes, goals: MAKESPAN })).toBeLessThanOrEqual(4001);
  const borrow = { name: "borrow", delay: 1, cost: 100, results: { cash: 2000 } };
  expect(boundOf({ stocks, processes: [...processes, borrow], goals: COST })).toBe(0);
});

test("a loop that gains nothing is still bounded, though its prices are no binary fractions", async () => {
  const config = "a:1000\nswap:(a:3):(b:7):1\nback:(b:7):(a:3):1\nsell:(b:11):(coin:13):1\noptimize:(coin)";
  // 333 swaps give 2,331 b, which is enough for 211 sales.
  expect(await solved(config)).toMatchObject({ status: "optimal", goals: { coin: 211 * 13 } });
});

test("branch and bound agrees with trying every point", () => {
  const three = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
  const rows = fc.array(fc.tuple(three(-9, 9), fc.integer({ min: -10, max: 30 })), {
    minLength: 1,
    maxLength: 4,
  });
  const points = Array.from({ length: 343 }, (_, n) => [n % 7, Math.floor(n / 7) % 7, Math.floor(n / 49)]);
  const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
  const termsOf = (weights) => weights.map((weight, at) => ({ runs: `p${at}`, weight }));
  const property = fc.property(rows, three(-9, 5), (limits, costs) => {
    const feasible = points.filter((point) => limits.every(([weights, max]) => dot(weights, point) <= max));
    const bound = boundOf({
      processes: costs.map((_, at) => ({ name: `p${at}`, delay: 1, runs: { max: 6 } })),
      constraints: limits.map(([weights, max]) => ({ kind: "linear", terms: termsOf(weights), max })),
      goals: [{ linear: termsOf(costs) }],
    });
    expect(bound).toBe(Math.min(...feasible.map((point) => dot(costs, point))) + 0);
  });
  fc.assert(property, { numRuns: 200, seed: 1 });
});

const SHIFTS = { every: 24, windows: [{ from: 8, to: 16 }] };
const NIGHTS = {
  every: 24,
  windows: [
    { from: 0, to: 2 },
    { from: 22, to: 24 },
  ],
};

test.each([
  ["no calendar", {}, {}, 15],
  ["two units", { capacity: 2 }, {}, 9],
  // Two launches fit in a shift, so the fifth starts on the third day.
  ["shifts", { shifts: SHIFTS }, {}, 2 * 24 + 8 + 3],
  ["shifts and pauses", { shifts: SHIFTS }, { pauses: true }, 24 + 8 + 7],
  // One launch fits in each night, and none in the first two cycles.
  ["a shift across midnight", { shifts: NIGHTS }, {}, 4 * 24 + 22 + 3],
  ["a break", { unavailable: [{ from: 4, to: 10 }] }, {}, 10 + 4 * 3],
  ["units away", { capacity: 2, unavailable: [{ from: 0, to: 99, units: 1 }] }, {}, 9],
  ["rests", { gap: 2 }, {}, 5 * 3 + 4 * 2],
  ["a daily workload", { workload: [{ from: 0, to: 24, every: 24, max: 6 }] }, {}, 2 * 24 + 3],
])("five launches of three cycles on a resource with %s", (_, resource, rules, end) => {
  const processes = [{ name: "job", delay: 3, runs: 5, uses: [{ from: ["ann"] }], ...rules }];
  expect(boundOf({ resources: [{ name: "ann", ...resource }], processes, goals: MAKESPAN })).toBe(end);
});

test("the cheap worker takes only as many fixed shifts as the workload allows", () => {
  const resources = [
    { name: "ann", costPerCycle: 1, workload: [{ from: 0, to: 100, max: 16 }] },
    { name: "bob", costPerCycle: 3 },
  ];
  const uses = [{ from: ["ann", "bob"] }];
  const processes = [0, 8, 16].map((fixedStart) => ({
    name: `at${fixedStart}`,
    delay: 8,
    runs: 1,
    fixedStart,
    uses,
  }));
  expect(boundOf({ resources, processes, goals: COST })).toBe(2 * 8 + 3 * 8);
});

test("a choice takes the cheapest processes, with what they imply", () => {
  const processes = [1, 2, 4, 8].map((cost) => ({ name: `p${cost}`, delay: 1, cost }));
  const constraints = [
    { kind: "choose", processes: ["p1", "p2", "p4"], min: 2 },
    { kind: "implies", process: "p1", requires: "p8" },
  ];
  const limited = processes.map((process) => ({ ...process, runs: { max: 3 } }));
  expect(boundOf({ processes: limited, constraints, goals: COST })).toBe(2 + 4);
});
