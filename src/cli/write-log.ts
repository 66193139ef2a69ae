import { streamLog } from "../index.js";
import { writeAll } from "./descriptors.js";

/** The part of a result that a log holds. */
export type Logged = Parameters<typeof streamLog>[0];

/** A log of up to this many bytes is quicker to finish than to give up. */
const BYTES_BETWEEN_LOOKS = 1 << 22;

/**
 * Writes the log of `result`, or resolves to false with it unfinished once `signal` has aborted.
 * The thread that makes a chunk writes it: handing it to another core costs more than that saves.
 */
export async function writeLog(
  descriptor: number,
  result: Logged,
  signal?: Pick<AbortSignal, "aborted">,
): Promise<boolean> {
  let sinceLook = 0;
  for (const chunk of streamLog(result, { reuse: true })) {
    if (signal && sinceLook >= BYTES_BETWEEN_LOOKS) {
      // Signals are heard only by the event loop.
      await new Promise(setImmediate);
      if (signal.aborted) return false;
      sinceLook = 0;
    }
    writeAll(descriptor, chunk);
    sinceLook += chunk.length;
  }
  return true;
}

// What a modest disk and a busy processor manage: a plan made with these is written in time.
const BYTES_PER_SECOND = 400e6;
const CYCLE_DIGITS = 10;

/** A cautious estimate of how many launches of processes with these names `writeLog` writes in a second. */
export function launchesPerSecond(processes: readonly { name: string }[]): number {
  const longest = processes.reduce((most, { name }) => Math.max(most, Buffer.byteLength(name)), 0);
  return Math.floor(BYTES_PER_SECOND / (CYCLE_DIGITS + longest + 2));
}
