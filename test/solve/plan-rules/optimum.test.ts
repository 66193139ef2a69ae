import { expect, test } from "vitest";
import { check } from "../../../src/check/check.js";
import { OBJECTIVES, RULES } from "./cases.js";
import { solveWith } from "./solve-with.js";

test.each([...RULES, ...OBJECTIVES])("$name changes the optimum", async (rule) => {
  for (const { model, optimum } of [rule.without, rule.with]) {
    const { status, objectives, goals, end, launches } = await solveWith(model, 2e7);
    expect([status, ...(objectives ?? Object.values(goals)), end]).toEqual(["optimal", ...optimum]);
    expect(check(model, launches).fault).toBeUndefined();
  }
});
