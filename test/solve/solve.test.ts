import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError, parseConfig, parseModel, solve } from "../../src/index.js";
import { platform } from "../../src/run/threads.js";
import { HARD, solved } from "./support.js";

const horizon = 400;

describe("options", () => {
  test("one seed and work budget give one result", async () => {
    const run = (seed) => solved(HARD, { horizon, seed, work: 2e6 });
    const [first, again] = [await run(7), await run(7)];
    expect(first.stopReason).toBe("work");
    expect(again).toEqual(first);
  });

  test("more work never gives a worse answer", async () => {
    // Twenty jobs that each visit eleven machines in an order of their own.
    const jobs = Array.from({ length: 20 }, (_, job) =>
      Array.from(
        { length: 11 },
        (_, step) => `${(job + step * (1 + (job % 10))) % 11} ${1 + ((job * 37 + step * 53) % 41)}`,
      ).join(" "),
    );
    const shop = parseModel(`20 11\n${jobs.join("\n")}\n`, { format: "jobshop" });
    const ends = [];
    for (const work of [1, 5e5, 1.5e6, 5e6]) ends.push((await solved(shop, { work })).end);
    expect(ends).toEqual(ends.toSorted((a, b) => b - a));
    expect(ends[3]).toBeLessThan(ends[0]);
  });

  test("a gap ends the run once the bound is that near", async () => {
    const { stopReason, goals, bound } = await solved(HARD, { horizon, gap: 0.5, work: 1e9 });
    expect(stopReason).toBe("gap");
    expect(goals.coin).toBeGreaterThanOrEqual(bound.goals.coin / 2);
  });

  test("a warm start is never lost, even with no time", async () => {
    const good = await solved(HARD, { horizon, work: 5e6 });
    const warm = await solved(HARD, { horizon, work: 1, startFrom: good.launches });
    expect(warm.goals).toEqual(good.goals);
  });

  test("a warm start is rid of useless launches and improved", async () => {
    const config = "a:3\nmake:(a:1):(b:1):2\nwaste:(a:1):(c:1):3\noptimize:(time;b)";
    const startFrom = [
      { cycle: 1, process: "waste", count: 1 },
      { cycle: 5, process: "make", count: 1 },
    ];
    const seen = [];
    const result = await solved(config, { startFrom, onSolution: ({ best }) => seen.push(best.goals.b) });
    expect(seen[0]).toBeGreaterThanOrEqual(1);
    expect(result).toMatchObject({ goals: { b: 3 }, end: 2 });
  });

  test.each([
    [{ seconds: -1 }, "seconds"],
    [{ horizon: 1.5 }, "horizon"],
    [{ horizion: 9 }, "horizion"],
    [{ workers: 0 }, "workers"],
    [{ seed: "1" }, "seed"],
    [{ gap: Number.NaN }, "gap"],
    [{ startFrom: [{ cycle: 0, process: "sell", count: 1 }] }, "startFrom"],
  ])("%o is refused", async (options, path) => {
    const error = await solve(parseConfig(HARD), options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.path).toBe(path);
  });
});

describe("a run", () => {
  test("with no time at all still gives a schedule", async () => {
    const result = await solved(HARD, { horizon, seconds: 0, work: undefined });
    expect(result.stopReason).toBe("deadline");
    expect(result.goals.coin).toBeGreaterThan(40);
  });

  test("reports each better schedule and bound, and progress until it is aborted", async () => {
    const controller = new AbortController();
    const [solutions, bounds] = [[], []];
    const result = await solved(HARD, {
      horizon,
      work: Infinity,
      signal: controller.signal,
      onSolution: ({ best, launches }) => solutions.push({ coin: best.goals.coin, launches }),
      onBound: ({ bound }) => bounds.push(bound.goals.coin),
      // A timer fires only if the search lets go of the thread.
      onProgress: () => setTimeout(() => controller.abort()),
    });
    expect(result.stopReason).toBe("interrupted");
    expect(solutions.at(-1)).toEqual({ coin: result.goals.coin, launches: result.launches });
    expect(solutions.map(({ coin }) => coin)).toEqual(
      solutions.map(({ coin }) => coin).sort((a, b) => a - b),
    );
    expect(bounds.at(-1)).toBe(result.bound.goals.coin);
  });

  test("goes on alone when its workers cannot start", async () => {
    vi.spyOn(platform, "startThread").mockRejectedValue(new Error("no threads left"));
    onTestFinished(() => vi.restoreAllMocks());
    const warnings = [];
    const options = { horizon, work: 3e6, workers: 3, onWarning: (text) => warnings.push(text) };
    const result = await solve(parseConfig(HARD), options);
    expect(warnings).toEqual(["A worker failed and was left out: no threads left"]);
    expect(result.status).toBe("feasible");
    expect(result.goals.coin).toBeGreaterThan(40);
  });
});
