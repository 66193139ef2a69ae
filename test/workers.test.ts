import { expect, test } from "vitest";
// Workers run the built script, so these tests use the built library.
import { check, parseConfig, solve } from "../dist/index.js";
import { HARD } from "./solve/support.js";

const model = parseConfig(HARD);

test("workers that share their findings give the same result every time", async () => {
  const warnings = [];
  const run = () =>
    solve(model, { horizon: 1500, work: 3.5e7, workers: 3, onWarning: (text) => warnings.push(text) });
  const [first, second] = await Promise.all([run(), run()]);
  expect(warnings).toEqual([]);
  expect(second).toEqual(first);
  expect(check(model, first.launches).stock.coin).toBe(first.goals.coin);
});
