import { closeSync, openSync, writeSync } from "node:fs";
import { checkLog, countLaunches, type Launch, parseConfig, streamLog } from "../../src/index.js";
import type { Figure, Section } from "../figure.js";
import { randomNumbers } from "../models.js";
import { type Cost, fastest, inTurns, timePart } from "../timing.js";
import type { Workbench } from "../workbench.js";

const PROCESSES = 200;
const LOG = "shape.log";
const SHORTEST = 101;
const REGULAR = "3 processes with one period";
const IRREGULAR = "200 processes with periods 101 to 300";
const name = (process: number): string => `process_${process}`;

/** Has machines enough for any schedule below. */
const MODEL = parseConfig(
  [
    "machine:100000000",
    ...Array.from(
      { length: PROCESSES },
      (_, p) => `${name(p)}:(machine:1):(machine:1;goods:1):${SHORTEST + p}`,
    ),
    "optimize:(goods)",
  ].join("\n"),
);

/** Schedules of about `launches` launches, the last a tenth of that. */
function shapes(launches: number): Record<string, Launch[]> {
  const below = randomNumbers(3);
  const pattern = (entries: number, count: number, every: (entry: number) => number): Launch[] =>
    Array.from({ length: entries }, (_, cycle) => ({
      cycle,
      process: name(below(PROCESSES)),
      count,
      every: every(cycle),
      times: Math.ceil(launches / entries / count),
    }));
  return {
    [REGULAR]: pattern(3, 1, () => 100),
    [IRREGULAR]: backToBack(launches),
    "a pattern of 1,000 entries": pattern(1000, 1, () => 1000),
    "100,000 entries with three periods": pattern(100_000, 1, (entry) => 100_000 << (entry % 3)),
    "10,000 launches an entry": pattern(3, 10_000, () => 100),
    "no repeats": Array.from({ length: launches / 10 }, (_, cycle) => ({
      cycle,
      process: name(below(PROCESSES)),
      count: 1,
    })),
  };
}

/** Every process is launched again as soon as it finishes, so the log as a whole never repeats. */
function backToBack(launches: number): Launch[] {
  const delays = Array.from({ length: PROCESSES }, (_, process) => SHORTEST + process);
  const horizon = launches / delays.reduce((rate, delay) => rate + 1 / delay, 0);
  return delays.map((every, at) => ({
    cycle: 0,
    process: name(at),
    count: 1,
    every,
    times: Math.ceil(horizon / every),
  }));
}

/** The time that it takes to write a log to a new file. */
async function writeToFile(workbench: Workbench, launches: Launch[]): Promise<Cost> {
  workbench.remove(LOG);
  const start = performance.now();
  const file = openSync(workbench.path(LOG), "w");
  for (const chunk of streamLog({ launches, end: 0, stock: {} }, { reuse: true })) writeSync(file, chunk);
  closeSync(file);
  return { seconds: (performance.now() - start) / 1000, megabytes: 0 };
}

/** Formatting and checking in memory, and writing to a file, for each form that a long schedule takes. */
export const logShapes: Section = async ({ workbench, rounds, launches: longest }) => {
  const figures: Figure[] = [];
  for (const [shape, launches] of Object.entries(shapes(longest / 10))) {
    const result = { launches, end: 0, stock: {} };
    const chunks = [...streamLog(result)];
    const formatting = await timePart(rounds, () => [...streamLog(result, { reuse: true })]);
    const { writing } = await inTurns(rounds, { writing: () => writeToFile(workbench, launches) }, fastest);
    const checking = await timePart(rounds, async () => {
      if (!(await checkLog(MODEL, chunks)).valid) throw new Error(`the log of ${shape} is invalid`);
    });
    const millions = countLaunches(launches) / 1e6;
    figures.push(
      { name: `format ${shape}`, value: millions / formatting, unit: "M lines/s" },
      { name: `write ${shape}`, value: millions / writing.seconds, unit: "M lines/s" },
      { name: `check ${shape}`, value: millions / checking, unit: "M lines/s" },
    );
  }
  const speed = (name: string): number => figures.find((figure) => figure.name === name)?.value ?? Number.NaN;
  // In memory a repeating log is only patched, not formatted, so the target for writing is on the file.
  for (const task of ["format", "write", "check"]) {
    const value = (100 * speed(`${task} ${IRREGULAR}`)) / speed(`${task} ${REGULAR}`);
    figures.push({
      name: `${task}: 200 periods against one`,
      value,
      unit: "%",
      atLeast: 33,
    });
  }
  return figures;
};
