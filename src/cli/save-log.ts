import { existsSync } from "node:fs";
import { countLaunches, type Model, type Result } from "../index.js";
import { writeAtomically } from "./atomic-file.js";
import type { Deadline } from "./deadline.js";
import { isStream } from "./file-kind.js";
import type { Interruption } from "./interruption.js";
import { fallbackPath } from "./output-paths.js";
import { saveResult } from "./save-result.js";
import { scheduleStart } from "./schedule-start.js";
import { launchesPerSecond, writeLog } from "./write-log.js";

/** What decides whether a schedule is written as a log. */
export interface LogLimits {
  input: string;
  model: Model;
  maxLaunches: number;
  hasHorizon: boolean;
  deadline: Deadline;
  interruption: Interruption;
}

/** Seconds that a log may always take, even past the deadline or after Ctrl-C. */
const GRACE = 0.05;

/** The share of the time allowed by which a log may be late. */
const SLACK = 0.05;

/** Seconds for the start of a log, when Ctrl-C leaves no time for all of it. */
const START_SECONDS = 0.005;

const INTERRUPTED = "the run was interrupted";
const NO_TIME = "there is too little time";

class Unfinished extends Error {}

/** Writes the log, or JSON when the log cannot be written whole. Returns what to tell the user. */
export async function saveLog(path: string, result: Result, limits: LogLimits): Promise<string[]> {
  const launches = countLaunches(result.launches);
  const obstacle = foreseeObstacle(launches, limits) ?? (await tryLog(path, result, limits));
  if (!obstacle) return isStream(path) ? [] : [`Log: ${path}`];
  const fallback = await fallbackPath(limits.input, path);
  await saveResult(fallback, result);
  const start = obstacle === INTERRUPTED ? await logStart(path, result, limits) : undefined;
  const kept = !isStream(path) && existsSync(path) ? `; ${path} is from an earlier run` : "";
  return [
    start === undefined
      ? `No log of the ${launches} launches was written: ${obstacle}${kept}.`
      : `${path} holds only the first ${start} of ${launches} launches: ${obstacle}.`,
    `The whole schedule is written as JSON instead: ${fallback}`,
  ];
}

/** A project with no end stops somewhere anyway, so it still gets a log. Returns its number of launches. */
async function logStart(
  path: string,
  result: Result,
  { model, hasHorizon }: LogLimits,
): Promise<number | undefined> {
  if (hasHorizon || result.horizon === undefined || isStream(path)) return undefined;
  const start = scheduleStart(model, result, START_SECONDS * launchesPerSecond(model.processes));
  if (!start) return undefined;
  await writeAtomically(path, (descriptor) => writeLog(descriptor, start));
  return countLaunches(start.launches);
}

function foreseeObstacle(launches: number, limits: LogLimits): string | undefined {
  if (launches > limits.maxLaunches) return `--max-launches is ${limits.maxLaunches}`;
  const needed = launches / launchesPerSecond(limits.model.processes);
  if (needed <= GRACE) return undefined;
  if (limits.interruption.signal.aborted) return INTERRUPTED;
  return needed > Math.min(secondsAllowed(limits), limits.deadline.seconds) ? NO_TIME : undefined;
}

/** With no horizon the plan was made to fit the time, and a slow disk should not cost it its log. */
function secondsAllowed({ hasHorizon, deadline }: LogLimits): number {
  return hasHorizon ? deadline.left + Math.max(GRACE, SLACK * deadline.seconds) : Infinity;
}

/** Returns why the log was given up, if it was. */
async function tryLog(path: string, result: Result, limits: LogLimits): Promise<string | undefined> {
  try {
    await writeAtomically(path, async (descriptor) => {
      // What a stream has taken cannot be taken back.
      const signal = isStream(path) ? undefined : cutOff(limits);
      if (!(await writeLog(descriptor, result, signal))) throw new Unfinished();
    });
    return undefined;
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    return limits.interruption.signal.aborted ? INTERRUPTED : NO_TIME;
  }
}

/** Says when to give up a log that starts now. It reads the clock when asked, and so needs no timer. */
function cutOff(limits: LogLimits): { readonly aborted: boolean } {
  const { deadline, interruption } = limits;
  let end = deadline.elapsed + secondsAllowed(limits);
  return {
    get aborted(): boolean {
      if (interruption.signal.aborted) end = Math.min(end, deadline.elapsed + GRACE);
      return deadline.elapsed > end;
    },
  };
}
