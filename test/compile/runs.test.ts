import { expect, test } from "vitest";
import { plan, settingFor } from "../solve/plan/plans.js";

const rangesOf = (fields) => settingFor(plan(fields)).counts.runs.map(({ least, most }) => [least, most]);

test("runs follow from a final quantity, and a process of no use has none", () => {
  const processes = [
    { name: "cut", results: { card: 2 }, delay: 3 },
    { name: "fold", needs: { card: 1 }, results: { box: 10 }, delay: 2 },
    { name: "idle", delay: 1 },
  ];
  // 25 boxes take 3 folds, and their 3 cards take 2 cuts.
  expect(rangesOf({ stocks: { box: { final: 25 } }, processes })).toEqual([
    [2, 2],
    [3, 3],
    [0, 0],
  ]);
});

test("what pays runs as often as its supplies, or its machines and the horizon, allow", () => {
  const processes = [
    { name: "melt", needs: { ore: 3 }, results: { cash: 1 }, delay: 1 },
    { name: "rent", results: { cash: 1 }, delay: 4, uses: ["van"] },
    { name: "beg", results: { cash: 1 }, delay: 1 },
  ];
  const model = {
    goals: ["cash"],
    horizon: 14,
    stocks: { ore: 10 },
    resources: [{ name: "van", capacity: 2 }],
    processes,
  };
  expect(rangesOf(model)).toEqual([
    [0, 3],
    [0, 6],
    [0, Infinity],
  ]);
});

test("a launch that only makes room in a buffer is of use", () => {
  const stocks = { sand: { quantity: 8, capacity: 10, changes: [{ cycle: 4, quantity: 7 }] } };
  expect(rangesOf({ stocks, processes: [{ name: "pour", needs: { sand: 2 }, delay: 1 }] })).toEqual([[0, 7]]);
});

test("spare launches are kept where one can bridge a long set-up", () => {
  const setups = {
    families: ["a", "b", "c"],
    delay: [
      [0, 1, 9],
      [1, 0, 1],
      [9, 1, 0],
    ],
  };
  const processes = ["a", "b", "c"].map((name) => ({
    name,
    family: name,
    delay: 1,
    uses: ["m"],
    runs: name === "b" ? undefined : 1,
  }));
  const { counts } = settingFor(plan({ resources: [{ name: "m", setups }], processes }));
  expect([counts.runs[1].most > 0, counts.isExhaustive]).toEqual([true, false]);
});
