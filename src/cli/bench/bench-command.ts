import { writeText } from "../atomic-file.js";
import { CommandError } from "../command-error.js";
import { secondsAllowed } from "../deadline.js";
import { EXIT } from "../exit.js";
import { Interruption } from "../interruption.js";
import { assertSafeOutputs, usesStdout } from "../output-paths.js";
import type { ReadFlags } from "../read-input.js";
import { print, printNotes, warn } from "../terminal.js";
import { BestValues } from "./best-values.js";
import { type Case, findCases } from "./cases.js";
import { Bench, type Row, type SearchFlags } from "./measure.js";
import { csvText, summarise, summaryLines, TextTable } from "./table.js";

interface BenchFlags extends ReadFlags, SearchFlags {
  seconds?: number;
  best?: string;
  csv?: string;
  json?: string;
  quiet?: boolean;
}

export async function runBench(inputs: string[], flags: BenchFlags): Promise<number> {
  const { best, csv, json } = flags;
  const bestValues = best === undefined ? undefined : await BestValues.read(best);
  const cases = await findCases(inputs, flags);
  if (cases.length === 0) throw new CommandError(`there is no model in ${inputs.join(", ")}`);
  assertSafeOutputs({ csv, json }, [...cases.map(({ path }) => path), ...(best === undefined ? [] : [best])]);
  if (bestValues) warnOfUnlisted(cases, bestValues);
  const show = usesStdout({ csv, json }) ? printNotes : print;
  const interruption = new Interruption().listen();
  const rows = await measureAll(cases, bestValues, flags, interruption.signal, show);
  const summary = summarise(rows);
  const interrupted = interruption.signal.aborted;
  show([
    "",
    ...summaryLines(summary),
    ...(interrupted ? [`Interrupted after ${rows.length} of ${cases.length}.`] : []),
  ]);
  // With no row to save, an earlier table is worth more.
  if (rows.length > 0) {
    if (json !== undefined)
      await writeText(json, `${JSON.stringify({ version: 1, summary, rows }, null, 2)}\n`);
    if (csv !== undefined) await writeText(csv, csvText(rows));
  }
  return interrupted ? EXIT.interrupted : exitCode(rows);
}

/** The model that an interruption cuts short gets no row, since it has not had its time. */
async function measureAll(
  cases: Case[],
  bestValues: BestValues | undefined,
  flags: BenchFlags,
  signal: AbortSignal,
  show: (lines: string[]) => unknown,
): Promise<Row[]> {
  const { format, quiet, horizon, seed, workers, work, gap, stall } = flags;
  const search = { horizon, seed, workers, work, gap, stall };
  const bench = new Bench({ seconds: secondsAllowed(flags), format, search, quiet, signal });
  const table = new TextTable(
    cases.map(({ name }) => name),
    bestValues !== undefined,
  );
  const rows: Row[] = [];
  show([table.head()]);
  for (const [index, item] of cases.entries()) {
    const row = await bench.measure(item, bestValues?.of(item) ?? null, table.position(index));
    // Signals are heard only by the event loop.
    await new Promise(setImmediate);
    if (signal.aborted) break;
    rows.push(row);
    show([table.row(row, index)]);
    if (row.status === "error" || row.status === "invalid")
      printNotes([`Error: ${row.name}: ${row.message}`]);
    if (contradictsBest(row)) warn(`${row.name}: ${row.status} contradicts the best known, ${row.best}`);
  }
  return rows;
}

function warnOfUnlisted(cases: Case[], bestValues: BestValues): void {
  const [first, ...others] = cases.filter((item) => bestValues.of(item) === undefined);
  if (first)
    warn(`--best has no value for ${first.name}${others.length > 0 ? ` and ${others.length} more` : ""}`);
}

/** Likely the file was read as another problem than the table's. */
function contradictsBest({ status, value, best, gap }: Row): boolean {
  if (best === "infeasible") return value !== null;
  return best !== null && (status === "infeasible" || (status === "optimal" && (gap ?? 0) > 0));
}

/** A proof that there is no schedule is an answer too: published sets hold such models. */
function exitCode(rows: Row[]): number {
  if (rows.some(({ status }) => status === "error")) return EXIT.trouble;
  return rows.some(({ status }) => status === "unknown" || status === "invalid")
    ? EXIT.negative
    : EXIT.success;
}
