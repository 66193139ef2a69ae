import { expect, onTestFinished, test, vi } from "vitest";
import { check, parseConfig, solve } from "../src/index.js";
import { lanesFor } from "../src/run/crew.js";
import { platform } from "../src/run/threads.js";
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

test("a worker that cannot build its searches says why", async () => {
  const assignment = { brief: { kind: "classic" }, setup: { lane: 1, lanes: 2, seed: 1, work: 1 } };
  let starting = Promise.resolve({ stop() {} });
  const message = await new Promise((onMessage, onEnd) => {
    starting = platform.startThread(assignment, { onMessage, onEnd });
  });
  (await starting).stop();
  expect(message).toEqual({ kind: "failure", message: expect.stringContaining("undefined") });
});

test("a large plan's first lane does not wait for workers that have not started", async () => {
  const processes = Array.from({ length: 30_000 }, (_, at) => ({
    name: `t${at}`,
    needs: [],
    results: [],
    delay: 1 + (at % 7),
    runs: { min: 1, max: 1 },
    uses: [{ from: [`m${at % 50}`] }],
  }));
  const resources = Array.from({ length: 50 }, (_, at) => ({ name: `m${at}` }));
  const model = { stocks: [], processes, resources, goals: ["time"] };
  const { launches } = await solve(model, { work: 8e7, workers: 2 });
  expect(launches).toHaveLength(processes.length);
});

test.each([
  { processes: 0, lanes: 64 },
  { processes: 2000, lanes: 64 },
  { processes: 10_000, lanes: 15 },
  { processes: 100_000, lanes: 1 },
  { processes: 1_000_000, lanes: 1 },
  { processes: 100_000, workers: 8, lanes: 8 },
])("64 cores give $processes processes $lanes lanes", ({ processes, workers, lanes }) => {
  const cores = vi.spyOn(platform, "laneCount").mockImplementation((wanted) => wanted ?? 64);
  onTestFinished(() => cores.mockRestore());
  expect(lanesFor(processes, workers)).toBe(lanes);
});
