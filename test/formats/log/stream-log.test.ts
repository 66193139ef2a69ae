import fc from "fast-check";
import { expect, test } from "vitest";
import { eachLaunch, firstLaunches, lastLaunches } from "../../../src/formats/log/each-launch.js";
import { parseSchedule } from "../../../src/formats/log/parse-schedule.js";
import { streamLog } from "../../../src/formats/log/stream-log.js";
import { unroll } from "../../check/naive-replay.js";

const textOf = (launches, end = 0, stock = {}) =>
  Buffer.concat([...streamLog({ launches, end, stock })]).toString();
const linesOf = (launches) => Array.from(launches, ({ cycle, process }) => `${cycle}:${process}\n`).join("");
const logOf = (launches) =>
  `# Main processes\n${linesOf(unroll(launches))}No more process doable at cycle 1\n# Stock:\n`;

const schedules = fc.array(
  fc.record({
    cycle: fc.oneof(
      fc.nat(12),
      fc.tuple(fc.nat(15), fc.nat(9)).map(([power, less]) => Math.abs(10 ** power - less)),
    ),
    process: fc.constantFrom("a", "fourteen_bytes", "fifteen___bytes", "œuf 🥚", "long ".repeat(9).trim()),
    count: fc.constantFrom(1, 1, 2, 17),
    every: fc.constantFrom(1, 2, 3, 9999, 123_456_789),
    times: fc.integer({ min: 1, max: 12 }),
  }),
  { maxLength: 8 },
);

test("the log has a header, the launches, the end and the stock", () => {
  const launches = [
    { cycle: 0, process: "buy", count: 2 },
    { cycle: 10, process: "build", count: 1, mode: "fast", resources: ["Ann", "Bob"] },
  ];
  expect(textOf(launches, 40, { euro: 2, product: 1 })).toBe(`# Main processes
0:buy
0:buy
10:build(fast|Ann;Bob)
No more process doable at cycle 41
# Stock:
#  euro => 2
#  product => 1
`);
  expect(parseSchedule(textOf(launches))).toEqual(launches);
});

test("any entries are written, iterated and read back as plain sorting orders them", () => {
  const property = fc.property(schedules, (launches) => {
    const lines = unroll(launches);
    expect(textOf(launches)).toBe(logOf(launches));
    expect(linesOf(eachLaunch(launches))).toBe(linesOf(lines));
    expect(linesOf(firstLaunches(launches, 5))).toBe(linesOf(lines.slice(0, 5)));
    expect(linesOf(lastLaunches(launches, 5))).toBe(linesOf(lines.slice(-5)));
    expect(linesOf(eachLaunch(parseSchedule(logOf(launches))))).toBe(linesOf(lines));
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test("repeats and large counts carry on across chunks", () => {
  const launches = [
    { cycle: 99_990_000, process: "tick", count: 1, every: 3, times: 70_000 },
    { cycle: 99_990_001, process: "a few", count: 5, every: 3, times: 20_000 },
    { cycle: 100_000_000, process: "a great many", count: 120_000 },
  ];
  expect(textOf(launches) === logOf(launches)).toBe(true);
});

test("both ends of a trillion launches are found at once", () => {
  const launches = [{ cycle: 1, process: "p", count: 1e6, every: 10, times: 1e6 }];
  expect(lastLaunches(launches, 1)).toEqual([{ cycle: 9_999_991, process: "p", count: 1 }]);
  const [first] = streamLog({ launches, end: 1e7, stock: {} });
  expect(Buffer.from(first).toString("utf8", 0, 25)).toBe("# Main processes\n1:p\n1:p\n");
});

test("parseSchedule refuses a log that is out of order, and a name before its cycle", () => {
  expect(() => parseSchedule("5:a\n4:a\n")).toThrow(expect.objectContaining({ line: 2 }));
  expect(() => parseSchedule("a:0\nb:5\n")).toThrow(expect.objectContaining({ line: 1 }));
});

test("a line may be longer than the chunks of a short log", () => {
  const launches = [{ cycle: 7, process: "é".repeat(900), count: 2 }];
  expect(textOf(launches)).toBe(logOf(launches));
});

const entries = (length, fields) =>
  Array.from({ length }, (_, at) => ({ cycle: 0, process: `p${at}`, count: 1, ...fields(at) }));

test.each(
  Object.entries({
    "no common period": entries(200, (at) => ({ every: 101 + at, times: 300 })),
    "long periods": entries(50, (at) => ({ cycle: at, every: 1e9 + 7919 * at, times: 900 })),
    "a few periods and many entries": entries(9000, (at) => ({
      cycle: at % 97,
      every: 100 << (at % 3),
      times: 6,
    })),
    "bursts far apart": entries(6, (at) => ({
      cycle: 1e12 * (3 - (at >> 1)),
      every: 1 + (at & 1),
      times: 12_000,
    })),
    "a pattern that others join and leave": entries(4, (at) => ({
      cycle: 50_001 * at,
      every: 2 + at,
      times: at ? 3000 : 90_000,
    })),
  }),
)("a long schedule with %s is written in order, and read back", (_, launches) => {
  const log = logOf(launches);
  expect(textOf(launches) === log).toBe(true);
  expect(logOf(parseSchedule(log)) === log).toBe(true);
});

test("names that differ only in their last byte are told apart, at any length", () => {
  const launches = entries(280, (at) => ({ cycle: at, process: "n".repeat((at >> 1) % 70) + "ab"[at & 1] }));
  expect(parseSchedule(logOf(launches))).toEqual(launches);
});

test.each([0, 1, 100, 101])("a log of %i lines is the same from either writer", (length) => {
  const launches = entries(length, (at) => ({ cycle: (7 * at) % 10 }));
  expect(textOf(launches)).toBe(logOf(launches));
});

test.each([
  ["cycles that gain a digit", 99_000_000, 7, 1],
  ["leads of four digits", 10_000_000, 9, 1],
  ["leads of eight digits", 999_000_000_000, 250, 2],
  ["fewer digits kept, for a shorter block", 1_234_567_890, 3, 40],
  ["cycles too wide for a stencil", 2 ** 52, 5, 1],
])("a pattern of many megabytes with %s has every line right", (_, cycle, every, count) => {
  const launches = [
    { cycle, process: "a", count, every, times: Math.floor(300_000 / count) },
    { cycle: cycle + 2, process: "a name of more than sixteen bytes", count: 1, every, times: 250_000 },
  ];
  expect(textOf(launches) === logOf(launches)).toBe(true);
});

test("chunks that are not reused stay as they were", () => {
  const result = {
    launches: [{ cycle: 1e8, process: "p", count: 1, every: 1, times: 1e6 }],
    end: 0,
    stock: {},
  };
  const reused = Array.from(streamLog(result, { reuse: true }), (chunk) => Buffer.from(chunk));
  expect(Buffer.concat([...streamLog(result)]).equals(Buffer.concat(reused))).toBe(true);
});
