import { hasSchedule, type Model, type Progress, type Result } from "../index.js";
import { writeText } from "./atomic-file.js";
import { isStream } from "./file-kind.js";
import type { OutputPaths } from "./output-paths.js";
import { type LogLimits, saveLog } from "./save-log.js";
import { saveResult } from "./save-result.js";
import { printNotes } from "./terminal.js";

/** One use of the main command. */
export interface Run extends LogLimits {
  paths: OutputPaths;
  /** The course of the search, kept for the report. */
  history: Progress[];
}

type Writer = (path: string) => Promise<unknown>;

/** Writes the JSON, the log and the CSV, as asked. Returns what the user should be told about them. */
export async function saveSchedule(run: Run, result: Result): Promise<string[]> {
  const { paths } = run;
  const notes: string[] = [];
  // The JSON is small and holds everything, so it goes first in case the disk fills up.
  const writers: [string | undefined, Writer][] = [[paths.json, (path) => saveResult(path, result)]];
  if (hasSchedule(result)) {
    writers.push([paths.log, async (path) => notes.push(...(await saveLog(path, result, run)))]);
    writers.push([paths.csv, (path) => saveCsv(path, run.model, result)]);
  }
  for (const [path, write] of writers) if (path !== undefined && !isStream(path)) await write(path);
  run.interruption.release();
  for (const [path, write] of writers) if (path !== undefined && isStream(path)) await write(path);
  return notes;
}

/** Drawing can take seconds, so an interrupted run leaves it out when the schedule is saved anyway. */
export async function saveReport(run: Run, title: string, result: Result): Promise<void> {
  const { report, log, json } = run.paths;
  if (report === undefined) return;
  if (run.interruption.signal.aborted && (log ?? json) !== undefined) {
    printNotes(["No report was drawn: to draw it, run again with --start-from and the saved schedule."]);
    return;
  }
  const { renderReport } = await import("../report/index.js");
  await writeText(report, renderReport(run.model, result, { title, progress: run.history }));
}

async function saveCsv(path: string, model: Model, result: Result): Promise<void> {
  const { formatCsv } = await import("../report/index.js");
  await writeText(path, [...formatCsv(model, result)].join(""));
}
