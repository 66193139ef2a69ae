import { describe, expect, test } from "vitest";
import { describeError } from "../../src/cli/error-text.js";
import { scheduleText } from "../../src/cli/schedule-text.js";
import { summaryText } from "../../src/cli/summary-text.js";
import { InputError } from "../../src/index.js";

const result = (times) => ({
  status: "feasible",
  stopReason: "deadline",
  goals: { egg: times },
  bound: { goals: { egg: times + 1 }, end: null },
  end: 3 * times,
  stock: { egg: times },
  launches: [{ cycle: 0, process: "lay", count: 1, every: 3, times }],
});

describe("the schedule", () => {
  test("is shown whole up to 200 launches", () => {
    expect(scheduleText(result(200), {}).filter((line) => line.endsWith(":lay"))).toHaveLength(200);
  });

  test.each([201, 1e12])("of %i launches is shown by its ends", (times) => {
    const lines = scheduleText(result(times), {});
    expect(lines.slice(20, 23)).toEqual([
      " 57:lay",
      ` ... ${times - 40} launches left out ...`,
      ` ${3 * (times - 20)}:lay`,
    ]);
    expect(lines.slice(41, 43)).toEqual([
      ` ${3 * (times - 1)}:lay`,
      `No more process doable at cycle ${3 * times + 1}`,
    ]);
  });
});

describe("the summary", () => {
  test("of a steady project", () => {
    const steady = { period: 3, goalPerCycle: 1 / 3, goalPerCycleBound: 0.5, bottleneck: "hen" };
    expect(summaryText(["time", "egg"], { ...result(5), steady })).toEqual([
      "Status: feasible",
      "Best: egg 5, end 15",
      "Bound: egg 6",
      "Stop reason: deadline (the time is up)",
      "Steady state: period 3, 0.333333 egg per cycle (at most 0.5)",
      "Bottleneck: hen",
    ]);
  });

  test("of a plan", () => {
    const indicators = {
      cost: 40,
      flowTime: 9,
      tardiness: 2,
      resources: [{ name: "oven", utilisation: 0.75, cost: 30, tasks: 3 }],
      lateness: [{ process: "lay", cycles: 2 }],
    };
    const goals = [{ minimize: "cost" }, "egg"];
    const lines = summaryText(goals, { ...result(5), objectives: [40, 5], indicators });
    expect(lines[1]).toBe("Best: cost 40, egg 5, end 15");
    expect(lines.slice(4)).toEqual([
      "Indicators: cost 40, flow time 9, tardiness 2",
      "  oven: 75.0% busy, tasks 3, cost 30",
      "  lay: late by 2",
    ]);
  });

  test("of an infeasible plan", () => {
    const diagnosis = { message: "no plan exists", processes: [], conflict: ["one rule", "another"] };
    const lines = summaryText(["egg"], { ...result(0), status: "infeasible", diagnosis });
    expect(lines.slice(-4)).toEqual([
      "Diagnosis: no plan exists",
      "These cannot all hold:",
      "  one rule",
      "  another",
    ]);
  });
});

describe("an error", () => {
  test("in a long line shows the part around the fault", () => {
    const excerpt = `${"a".repeat(5000)}HERE${"b".repeat(5000)}`;
    const [headline] = describeError(new InputError("wrong", { excerpt, line: 1, column: 5001 }));
    expect(headline).toMatch(/^Error while parsing `\.\.\.a{149}HEREb{147}\.\.\.`$/);
  });

  test.each([
    [new WebAssembly.RuntimeError("unreachable"), /^stock: internal error: unreachable/],
    [new RangeError("WebAssembly.Memory.grow(): Unable to grow instance memory"), /^stock: out of memory/],
  ])("from the core is one line: %s", (error, text) => {
    expect(describeError(error)).toEqual([expect.stringMatching(text)]);
  });
});
