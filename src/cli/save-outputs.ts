import { formatResult, hasSchedule, type Model, type Progress, type Result } from "../index.js";
import { isStream, writeAtomically, writeText } from "./atomic-file.js";
import { writeAll } from "./descriptors.js";
import type { Interruption } from "./interruption.js";
import type { OutputPaths } from "./output-paths.js";
import { type LogLimits, saveLog } from "./save-log.js";

/** One use of the main command. */
export interface Run extends LogLimits {
  title: string;
  model: Model;
  paths: OutputPaths;
  interruption: Interruption;
  /** Each better schedule and bound, kept for the report. */
  history: Progress[];
}

type Writer = (path: string) => Promise<unknown>;

const CSV_CHUNK = 1 << 16;

/** Writes every output that was asked for. Returns what the user should be told about them. */
export async function saveOutputs(run: Run, result: Result): Promise<string[]> {
  const { paths } = run;
  const notes: string[] = [];
  // The JSON is small and holds everything, so it goes first in case the disk fills up.
  const writers: [string | undefined, Writer][] = [
    [paths.json, (path) => writeText(path, formatResult(result))],
  ];
  if (hasSchedule(result)) {
    writers.push([paths.log, async (path) => notes.push(...(await saveLog(path, result, run)))]);
    writers.push([paths.csv, (path) => saveCsv(path, run.model, result)]);
  }
  writers.push([paths.report, (path) => saveReport(path, run, result)]);

  for (const [path, write] of writers) if (path !== undefined && !isStream(path)) await write(path);
  run.interruption.release();
  for (const [path, write] of writers) if (path !== undefined && isStream(path)) await write(path);
  return notes;
}

async function saveReport(path: string, { model, title, history }: Run, result: Result): Promise<void> {
  const { renderReport } = await import("../report/index.js");
  await writeText(path, renderReport(model, result, { title, progress: history }));
}

async function saveCsv(path: string, model: Model, result: Result): Promise<void> {
  const { formatCsv } = await import("../report/index.js");
  await writeAtomically(path, (descriptor) => {
    let chunk = "";
    for (const row of formatCsv(model, result)) {
      chunk += row;
      if (chunk.length < CSV_CHUNK) continue;
      writeAll(descriptor, chunk);
      chunk = "";
    }
    writeAll(descriptor, chunk);
  });
}
