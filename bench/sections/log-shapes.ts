import { checkLog, countLaunches, type Launch, parseConfig, streamLog } from "../../src/index.js";
import type { Figure, Section } from "../figure.js";
import { randomNumbers } from "../models.js";
import { timePart } from "../timing.js";

const PROCESSES = 50;
const name = (process: number): string => `process_${process}`;

/** Has machines enough for any schedule below. */
const MODEL = parseConfig(
  [
    "machine:1000000",
    ...Array.from(
      { length: PROCESSES },
      (_, p) => `${name(p)}:(machine:1):(machine:1;goods:1):${3 + (p % 17)}`,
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
    "a pattern of 3 entries": pattern(3, 1, () => 100),
    "a pattern of 1,000 entries": pattern(1000, 1, () => 1000),
    "five different periods": pattern(5, 1, (entry) => 10 + entry),
    "10,000 launches an entry": pattern(3, 10_000, () => 100),
    "no repeats": Array.from({ length: launches / 10 }, (_, cycle) => ({
      cycle,
      process: name(below(PROCESSES)),
      count: 1,
    })),
  };
}

/** Formatting and checking in memory, for each form that a long schedule takes. */
export const logShapes: Section = async ({ rounds, launches: longest }) => {
  const figures: Figure[] = [];
  for (const [shape, launches] of Object.entries(shapes(longest / 10))) {
    const result = { launches, end: 0, stock: {} };
    const chunks = [...streamLog(result)];
    const formatting = await timePart(rounds, () => [...streamLog(result, { reuse: true })]);
    const checking = await timePart(rounds, async () => {
      if (!(await checkLog(MODEL, chunks)).valid) throw new Error(`the log of ${shape} is invalid`);
    });
    const millions = countLaunches(launches) / 1e6;
    figures.push(
      { name: `format ${shape}`, value: millions / formatting, unit: "M lines/s" },
      { name: `check ${shape}`, value: millions / checking, unit: "M lines/s" },
    );
  }
  return figures;
};
