import { basename } from "node:path";
import { hasSchedule, type Model, type Progress, type Result, type SolveOptions, solve } from "../index.js";
import { Deadline, secondsAllowed } from "./deadline.js";
import { EXIT } from "./exit.js";
import { Interruption } from "./interruption.js";
import { chooseOutputs, type OutputFlags, type OutputPaths, usesStdout } from "./output-paths.js";
import { ProgressLine } from "./progress-line.js";
import { readInTime, UNREAD } from "./read-in-time.js";
import { assertOneStdin, inputName, parseOptions, type ReadFlags, readBytes } from "./read-input.js";
import { type Run, saveReport, saveSchedule } from "./save-outputs.js";
import { saveResult } from "./save-result.js";
import { scheduleText } from "./schedule-text.js";
import { locateInStart, readStart, type Start } from "./start-from.js";
import { summaryText } from "./summary-text.js";
import { print, printNotes, warn } from "./terminal.js";
import { launchesPerSecond } from "./write-log.js";

export const DEFAULT_MAX_LAUNCHES = 10_000_000;

interface SolveFlags
  extends OutputFlags,
    ReadFlags,
    Pick<SolveOptions, "seconds" | "horizon" | "seed" | "workers" | "work" | "gap" | "stall"> {
  maxLaunches: number;
  startFrom?: string;
  quiet?: boolean;
}

/** Printing a large model's stock and launches takes about this share of the time that reading it took. */
const OUTPUT_SHARE = 0.7;

/** Listing the stocks of a larger model takes too long to do it, after Ctrl-C, for a schedule with no launch. */
const MOST_PROCESSES_ALWAYS_SAVED = 10_000;

export async function runSolve(input: string, flags: SolveFlags): Promise<number> {
  assertOneStdin(input, flags.startFrom);
  const bytes = await readBytes(input);
  // Time spent waiting for a pipe is not the run's.
  const deadline = new Deadline(secondsAllowed(flags));
  const readingNotes: string[] = [];
  const model = readInTime(bytes, parseOptions(input, flags, readingNotes), deadline);
  const paths = chooseOutputs(input, flags);
  if (!model) return giveUp(paths);
  const start = flags.startFrom === undefined ? undefined : await readStart(flags.startFrom);
  printNotes(readingNotes);
  const run: Run = {
    input,
    model,
    paths,
    maxLaunches: flags.maxLaunches,
    hasHorizon: (flags.horizon ?? model.horizon) !== undefined,
    deadline,
    interruption: new Interruption(),
    history: [],
  };
  if (model.processes.length <= MOST_PROCESSES_ALWAYS_SAVED) run.interruption.listen();
  const result = await search(run, flags, start).catch(async (error) => {
    throw start ? await locateInStart(error, start, model, flags.horizon) : error;
  });
  run.interruption.listen();
  const notes = await saveSchedule(run, result);
  if (hasSchedule(result) && !usesStdout(paths)) print(scheduleText(result, flags));
  printNotes([...summaryText(model.goals, result), ...notes]);
  await saveReport(run, basename(inputName(input)), result);
  if (run.interruption.signal.aborted) return EXIT.interrupted;
  return hasSchedule(result) ? EXIT.success : EXIT.negative;
}

async function giveUp({ json }: OutputPaths): Promise<number> {
  if (json !== undefined) await saveResult(json, UNREAD);
  printNotes(summaryText([], UNREAD));
  return EXIT.negative;
}

async function search(run: Run, flags: SolveFlags, start: Start | undefined): Promise<Result> {
  const { model, paths, deadline, history } = run;
  const { horizon, maxLaunches, seed, workers, work, gap, stall, quiet } = flags;
  const line = quiet ? undefined : new ProgressLine(model.goals, deadline);
  const record = ({ seconds, best, bound, gap }: Progress): void => {
    if (paths.report !== undefined) history.push({ seconds, best, bound, gap });
  };
  try {
    return await solve(model, {
      horizon,
      maxLaunches,
      seed,
      workers,
      work,
      gap,
      stall,
      startFrom: start?.launches,
      startValues: start?.values,
      ...timeOptions(model, deadline, paths.log !== undefined),
      signal: run.interruption.signal,
      onWarning(message) {
        line?.clear();
        warn(message);
      },
      onProgress(progress) {
        line?.show(progress);
        record(progress);
      },
      onSolution(progress) {
        if (progress.best?.end) run.interruption.listen();
        record(progress);
      },
      ...(paths.report !== undefined && { onBound: record }),
    });
  } finally {
    line?.clear();
  }
}

function timeOptions(model: Model, deadline: Deadline, logged: boolean): SolveOptions {
  if (deadline.seconds === Infinity) return {};
  return {
    seconds: Math.max(0, deadline.left - OUTPUT_SHARE * deadline.elapsed),
    launchesPerSecond: logged ? launchesPerSecond(model.processes) : undefined,
  };
}
