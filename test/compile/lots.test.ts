import { describe, expect, test } from "vitest";
import { compileLots } from "../../src/compile/lots/compile.js";
import { FOREVER } from "../../src/compile/lots/form.js";
import { finish } from "../../src/run/steps.js";
import { daily, plan, range, settingFor } from "../solve/plan/plans.js";

const lowered = (fields) => finish(compileLots(settingFor(plan(fields))));
const withMachine = (rules, delay = 1) =>
  lowered({ resources: [{ name: "m", ...rules }], processes: [{ name: "a", delay, uses: ["m"] }] });

describe("the lots form", () => {
  test("a capacity is a level of room, and every loss a demand", () => {
    const changes = [
      { cycle: 3, quantity: 2 },
      { cycle: 5, quantity: -4 },
    ];
    const { levels, ways, tasks } = lowered({
      stocks: { x: { quantity: 3, floor: 1, capacity: 10, final: 6, changes } },
      processes: [{ name: "make", results: { x: 2 }, delay: 4 }],
    });
    expect(levels).toMatchObject([
      { initial: 2, rises: [{ cycle: 3, quantity: 2 }], soft: false },
      { initial: 7, rises: [{ cycle: 5, quantity: 4 }], soft: true },
    ]);
    expect(ways[0]).toMatchObject({
      slides: true,
      effects: [{ after: 2 }, { during: 0, after: -2, span: 4 }],
    });
    const demands = ways
      .slice(1)
      .map(({ task, earliest, effects }) => [effects[0].level, earliest, tasks[task].least]);
    expect(demands).toEqual([
      [0, 5, 4],
      [1, 3, 2],
      [0, FOREVER, 5],
    ]);
  });

  test("lists to pick from stay lists, cheapest first", () => {
    const names = range(10).map((index) => `w${index}`);
    const { ways } = lowered({
      goals: [{ minimize: "cost" }],
      resources: names.map((name, index) => ({ name, costPerCycle: 10 - index })),
      processes: [{ name: "lift", delay: 2, uses: [{ from: names, count: 3 }] }],
    });
    expect(ways).toMatchObject([{ costs: [6, 0], parallel: 3 }]);
    expect(ways[0].picks[0].options.map(({ costs }) => costs[0])).toEqual(
      range(10).map((index) => 2 * index),
    );
  });

  test("shifts join, also across the end of a repeat", () => {
    const windows = [
      { from: 22, to: 24 },
      { from: 0, to: 4 },
      { from: 3, to: 6 },
    ];
    expect(withMachine({ shifts: { every: 24, windows } }).calendars[0].shifts).toEqual([-2, 6, 22, 30]);
    expect(withMachine({ shifts: daily(0, 24) }).calendars[0].every).toBe(0);
  });

  test("a way that fits in no shift is closed", () => {
    expect(withMachine({ shifts: daily(8, 16) }, 9).ways[0].latest).toBe(-1);
  });
});
