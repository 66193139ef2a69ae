import { describe, expect, test } from "vitest";
import { countLaunches } from "../../../src/model/result.js";
import { daily, generated, plan, range, solved } from "./plans.js";

describe("the lot search", () => {
  test("starts a chain just in time where nothing can be stored", async () => {
    const { launches } = await generated(
      plan({
        stocks: { dough: { capacity: 0 }, loaf: { capacity: 0, changes: [{ cycle: 20, quantity: -1 }] } },
        processes: [
          { name: "mix", results: { dough: 1 }, delay: 2 },
          { name: "bake", needs: { dough: 1 }, results: { loaf: 1 }, delay: 5 },
        ],
      }),
    );
    expect(launches.map(({ cycle, process }) => `${cycle}:${process}`)).toEqual(["13:mix", "15:bake"]);
  });

  test("runs a flow shop with no waiting", async () => {
    // The middle machine takes 3 cycles for each of 12 jobs, with 1 before the first and 2 after the last.
    const steps = range(12).flatMap((job) =>
      [1, 3, 2].map((delay, step) => ({
        name: `${job}.${step}`,
        delay,
        runs: 1,
        uses: [`m${step}`],
        needs: step > 0 ? { [`${job}/${step}`]: 1 } : {},
        results: step < 2 ? { [`${job}/${step + 1}`]: 1 } : {},
      })),
    );
    const stocks = Object.fromEntries(
      steps.flatMap(({ needs }) => Object.keys(needs)).map((name) => [name, { capacity: 0 }]),
    );
    expect((await generated(plan({ stocks, resources: ["m0", "m1", "m2"], processes: steps }))).end).toBe(39);
  });

  test("changes over from the present setting, not by way of others", async () => {
    const settings = range(6);
    const jobs = settings.map((at) => ({
      name: `job ${at}`,
      delay: 1,
      runs: 1,
      needs: { [`at ${at}`]: 1 },
      results: { [`at ${at}`]: 1 },
    }));
    const changes = settings.flatMap((from) =>
      settings
        .filter((to) => to !== from)
        .map((to) => ({
          name: `${from} to ${to}`,
          delay: 5,
          needs: { [`at ${from}`]: 1 },
          results: { [`at ${to}`]: 1 },
        })),
    );
    const model = plan({ stocks: { "at 0": 1 }, processes: [...jobs, ...changes] });
    expect((await generated(model, 2e5)).end).toBe(6 + 5 * 5);
  });

  test("makes room for a delivery", async () => {
    const { launches } = await generated(
      plan({
        stocks: { sand: { quantity: 8, capacity: 10, changes: [{ cycle: 4, quantity: 7 }] } },
        processes: [{ name: "pour", needs: { sand: 2 }, delay: 1 }],
      }),
    );
    expect(launches).toEqual([{ cycle: 0, process: "pour", count: 3 }]);
  });

  test("places millions of launches in batches", async () => {
    const { end, launches } = await generated(
      plan({
        stocks: { bolt: { final: 6e6 } },
        resources: [{ name: "cutter", capacity: 100_000 }],
        processes: [
          { name: "draw", results: { rod: 1 }, delay: 1 },
          { name: "cut", needs: { rod: 1 }, results: { bolt: 3 }, delay: 2, uses: ["cutter"] },
        ],
      }),
    );
    expect([end, countLaunches(launches), launches.length]).toEqual([41, 4e6, 21]);
  });

  test("finds shifts a trillion cycles away", async () => {
    const task = { name: "a", delay: 5, runs: 2, earliestStart: 24e11 + 12, uses: ["m"] };
    expect(
      (await generated(plan({ resources: [{ name: "m", shifts: daily(8, 16) }], processes: [task] }))).end,
    ).toBe(24e11 + 61);
  });

  test("schedules a chain of 3000 tasks", async () => {
    const processes = range(3000).map((at) => ({ name: `t${at}`, delay: 2, runs: 1 }));
    const constraints = range(2999).map((at) => ({
      kind: "precedence",
      before: `t${at + 1}`,
      after: `t${at}`,
      lag: 1,
    }));
    expect((await generated(plan({ processes, constraints }), 4e6)).end).toBe(8999);
  });
});

describe("solve", () => {
  const mill = (fields = {}, grind = {}) =>
    plan({
      goals: ["flour"],
      resources: [{ name: "mill", ...fields }],
      processes: [
        { name: "reap", results: { grain: 3 }, delay: 1, cost: 1 },
        { name: "grind", needs: { grain: 2 }, results: { flour: 1 }, delay: 2, uses: ["mill"], ...grind },
      ],
    });

  test("fills a month of shifts, proves it, and makes no spare supplies", async () => {
    const result = await solved({ ...mill({ shifts: daily(8, 17) }), horizon: 720 });
    expect(result).toMatchObject({ status: "optimal", stock: { flour: 120, grain: 0 } });
  });

  test("meets a required task beside a repeated one", async () => {
    const model = mill({ shifts: daily(8, 16) });
    model.processes.push({
      name: "dress",
      needs: [],
      results: [],
      delay: 3,
      runs: { min: 1, max: 1 },
      fixedStart: 34,
      uses: [{ from: ["mill"] }],
    });
    // Of the second day's 8 cycles, 2 are left before the dressing and 3 after it.
    expect((await solved({ ...model, horizon: 48 })).goals).toEqual({ flour: 6 });
  });

  test("ends a plan that could go on for ever within the launches allowed", async () => {
    const result = await solved(mill({ shifts: daily(8, 16) }), { maxLaunches: 500 });
    expect(result).toMatchObject({
      status: "feasible",
      stopReason: "launches",
      stock: { flour: 300, grain: 0 },
    });
    expect(result.bound.goals).toEqual({ flour: null });
  });

  test("gives a config with a cost added its repeating pattern", async () => {
    const model = plan({
      horizon: 3e6,
      goals: ["flour"],
      stocks: { mill: 1 },
      processes: [{ name: "grind", needs: { mill: 1 }, results: { mill: 1, flour: 1 }, delay: 30, cost: 2 }],
    });
    const result = await solved(model);
    expect(result).toMatchObject({ status: "optimal", goals: { flour: 1e5 }, indicators: { cost: 2e5 } });
    expect(result.launches.length).toBeLessThan(10);
  });

  test("trims a schedule to start from", async () => {
    const startFrom = [
      { cycle: 0, process: "reap", count: 5 },
      { cycle: 1, process: "grind", count: 1, every: 2, times: 2, resources: ["mill"] },
    ];
    const result = await solved({ ...mill(), horizon: 5 }, { startFrom, work: 1 });
    expect(result.stock).toEqual({ flour: 2, grain: 2 });
  });

  test("gives the same schedule for the same seed and work", async () => {
    const model = { ...mill({ shifts: daily(8, 17), gap: 1 }, { due: { cycle: 30 } }), horizon: 200 };
    expect(await solved(model, { work: 5e5 })).toEqual(await solved(model, { work: 5e5 }));
  });
});
