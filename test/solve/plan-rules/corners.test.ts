import { expect, test } from "vitest";
import { fromDraft } from "../../../src/model/draft.js";
import { countLaunches } from "../../../src/model/result.js";
import { solveWith } from "./solve-with.js";

/** It takes no time, needs 2 of y and gives 1 back. */
const borrowing = (y) =>
  fromDraft({
    horizon: 6,
    goals: ["x"],
    stocks: { y },
    variables: { v: { min: 1, max: 3 } },
    processes: [{ name: "a", needs: { y: 2 }, results: { x: 1, y: 1 }, delay: 0, runs: { min: 1, max: 3 } }],
  });

test("a launch of no time needs all that it borrows", async () => {
  expect((await solveWith(borrowing(3), 2e6)).goals).toEqual({ x: 2 });
  expect((await solveWith(borrowing(1), 2e6)).status).toBe("infeasible");
});

test("where one launch meets both the least runs and the least workload, there is no second", async () => {
  const model = fromDraft({
    horizon: 4,
    goals: [{ minimize: "makespan" }],
    resources: [{ name: "r", workload: [{ from: 0, to: 1, min: 1, max: 1 }] }, "s"],
    processes: [
      { name: "a", delay: 1, runs: 1 },
      { name: "b", delay: 1, runs: { min: 1, max: 2 }, uses: [{ from: ["r", "s"] }] },
      { name: "c", delay: 1, runs: 1 },
    ],
  });
  expect(countLaunches((await solveWith(model, 2e6)).launches)).toBe(3);
});
