import { describe, expect, test } from "vitest";
import { compile } from "../../src/compile/flows/compile.js";
import { parseConfig } from "../../src/index.js";
import { finish } from "../../src/run/steps.js";
import { Replayer } from "../../src/wasm/replay.js";
import { dispatch } from "./dispatcher.js";

const problemOf = (config, horizon = Infinity) => ({
  ...finish(compile(parseConfig(config))).problem,
  horizon,
});
const CHAIN = problemOf("a:10\nmake:(a:1):(b:1):2\nuse:(b:3):(c:1):1\noptimize:(c)");

const entriesOf = (batches) =>
  Array.from({ length: batches.length / 5 }, (_, at) => batches.subarray(5 * at));

/** The cycle, process and count of each batch, with every repeat written out. */
const unroll = (batches) =>
  entriesOf(batches)
    .flatMap(([cycle, process, count, every, times]) =>
      Array.from({ length: times }, (_, round) => [cycle + round * every, process, count]),
    )
    .sort((a, b) => a[0] - b[0]);

/** The cycle and count of each batch of process 0. */
const firstProcess = ({ batches }) =>
  entriesOf(batches)
    .filter(([, process]) => process === 0)
    .map(([cycle, , count]) => `${cycle}x${count}`)
    .join(" ");

describe("a rule", () => {
  test.each([
    [{}, "0x10"],
    [{ quota: 4 }, "0x4"],
    [{ reserve: 3 }, "0x7"],
    [{ share: 0.25 }, "0x3"],
    [{ lead: 1 }, "0x4 2x3 4x3"],
    [{ pace: 2.5, until: 8 }, "0x1 3x1 5x1 8x1"],
  ])("%o launches %s", (rule, expected) => {
    expect(firstProcess(dispatch(CHAIN, [{ process: 0, ...rule }, { process: 1 }], { trims: false }))).toBe(
      expected,
    );
  });
});

test("a rule waits for its cycle only while something is running", () => {
  const run = (from) =>
    dispatch(
      CHAIN,
      [
        { process: 0, quota: 3 },
        { process: 0, from },
      ],
      { trims: false },
    );
  expect([firstProcess(run(1)), firstProcess(run(50))]).toEqual(["0x3 1x7", "0x3 2x7"]);
});

test("trimming drops what serves no goal", () => {
  const run = dispatch(CHAIN, [{ process: 0 }, { process: 1 }]);
  expect(firstProcess(run)).toBe("0x9");
  expect(run.score).toEqual([-3, 3]);
});

test("skipping periods changes nothing but the length", () => {
  const config =
    "m:2\nraw:500\ncut:(m:1;raw:1):(m:1;part:2):3\nfit:(m:1;part:3):(m:1;good:1):4\noptimize:(good)";
  const run = (detectsPeriods) =>
    dispatch(problemOf(config, 1200), [{ process: 1 }, { process: 0 }], { detectsPeriods, trims: false });
  const [short, long] = [run(true), run(false)];
  expect(unroll(short.batches)).toEqual(unroll(long.batches));
  expect(short.score).toEqual(long.score);
  expect(short.batches.length).toBeLessThan(long.batches.length / 4);
});

describe("the replayer", () => {
  const tidy = (...entries) =>
    new Replayer(CHAIN).tidy(new Float64Array(entries.flatMap((entry) => [...entry, 0, 1])));

  test("scores a valid schedule and drops its waste", () => {
    const { score, batches } = tidy([0, 0, 5], [2, 1, 1]);
    expect(score).toEqual([-1, 3]);
    expect(batches[2]).toBe(3);
  });

  test("refuses a result used early, a stock overdrawn and a cycle that goes back", () => {
    expect([tidy([0, 0, 3], [1, 1, 1]), tidy([0, 0, 11]), tidy([4, 0, 1], [3, 0, 1])]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});
