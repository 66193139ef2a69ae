import { describe, expect, test } from "vitest";
import { lower } from "../../../src/compile/lots/compile.js";
import { finish } from "../../../src/run/steps.js";
import { allowedWork, openCycles } from "../../../src/solve/plan/availability.js";
import { tighten } from "../../../src/solve/plan/tighten/tighten.js";
import { FOREVER } from "../../../src/compile/lots/form.js";
import { daily, plan, range } from "./plans.js";

const lowered = (fields, horizon = Infinity) => finish(lower(plan(fields), horizon));
const tightened = (fields, horizon = Infinity) => finish(tighten(lowered(fields, horizon)));
const withMachine = (rules, delay = 1) =>
  lowered({ resources: [{ name: "m", ...rules }], processes: [{ name: "a", delay, uses: ["m"] }] });

describe("lowering", () => {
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

  test("the grid divides every time, and a workload allows any cycle", () => {
    expect(withMachine({ shifts: daily(8, 16) }, 4).grid).toBe(4);
    expect(withMachine({ workload: [{ from: 0, to: 8, max: 4 }] }, 4).grid).toBe(1);
  });
});

describe("tightening", () => {
  const chain = {
    stocks: { box: { final: 25 } },
    processes: [
      { name: "cut", results: { card: 2 }, delay: 3 },
      { name: "fold", needs: { card: 1 }, results: { box: 10 }, delay: 2 },
      { name: "idle", needs: { glue: 1 }, delay: 1 },
    ],
  };

  test("runs and windows follow from a final quantity", () => {
    const { tasks, ways } = tightened(chain, 20);
    expect(tasks.slice(0, 3).map(({ least, most }) => [least, most])).toEqual([
      [2, 2],
      [3, 3],
      [0, 0],
    ]);
    expect(ways.slice(0, 2).map(({ earliest, latest }) => [earliest, latest])).toEqual([
      [0, 15],
      [3, 18],
    ]);
  });

  test("a task waits for a shift that it fits in", () => {
    const resources = [{ name: "m", shifts: daily(8, 16), unavailable: [{ from: 9, to: 14 }] }];
    expect(
      tightened({ resources, processes: [{ name: "a", delay: 3, runs: 1, uses: ["m"] }] }).ways[0].earliest,
    ).toBe(32);
  });

  test("a horizon shorter than the chain is refuted", () => {
    expect(tightened(chain, 4)).toBeUndefined();
  });

  test("a task follows each single run that its need depends on", () => {
    const part = (name) => ({ name, results: { part: 1 }, delay: 1, runs: 1 });
    const join = (need) =>
      tightened({
        processes: [part("a"), part("b"), { name: "c", needs: { part: need }, delay: 1, runs: 1 }],
      });
    expect(join(2).tasks[2].before.map(({ task }) => task)).toEqual([0, 1]);
    expect(join(1).tasks[2].before).toEqual([]);
  });
});

describe("availability", () => {
  const plain = { unit: 1, rest: 0 };

  test("agrees with a count of cycles", () => {
    const windows = [
      { from: 0, to: 2 },
      { from: 3, to: 4 },
      { from: 6, to: 7 },
    ];
    const [calendar] = withMachine({
      shifts: { every: 7, windows },
      unavailable: [{ from: 8, to: 14 }],
    }).calendars;
    const isOpen = (cycle) => [0, 1, 3, 6].includes(cycle % 7) && (cycle < 8 || cycle >= 14);
    for (const from of range(16)) {
      const counted = range(30).map((length) => range(length).filter((at) => isOpen(from + at)).length);
      expect(range(30).map((length) => openCycles(calendar, from, from + length, plain))).toEqual(counted);
    }
  });

  test("counts only whole tasks in a shift, over any horizon", () => {
    const [calendar] = withMachine({ shifts: daily(8, 16) }).calendars;
    expect(openCycles(calendar, 0, 24e9, { unit: 3, rest: 0 })).toBe(6e9);
  });

  test("a workload caps each of its repeats", () => {
    const lowering = withMachine({ workload: [{ from: 0, to: 24, every: 24, max: 5 }] });
    const [calendar] = lowering.calendars;
    expect(allowedWork(lowering, calendar, calendar.quotas[0], 1, 0, 50)).toBe(12);
    expect(allowedWork(lowering, calendar, calendar.quotas[0], 1, 0, 24_000)).toBe(5000);
  });
});
