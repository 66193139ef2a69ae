import { write } from "node:fs";
import { streamLog } from "../index.js";
import { writeAll } from "./descriptors.js";

/** The part of a result that a log holds. */
export type Logged = Parameters<typeof streamLog>[0];

/** A chunk this small is not worth a trip to the thread pool. */
const SMALL = 1 << 16;

/** A log of up to this many bytes is quicker to finish than to give up. */
const SHORT = 1 << 21;

/**
 * Writes the log of `result` to an open, blocking file. Each chunk is made while the one before it is
 * being written. Resolves to false, with the log unfinished, when `signal` aborts between two chunks.
 */
export async function writeLog(
  fd: number,
  result: Logged,
  signal?: Pick<AbortSignal, "aborted">,
): Promise<boolean> {
  let writing: Promise<void> | undefined;
  let bytes = 0;
  for (const chunk of streamLog(result, { reuse: true })) {
    await writing;
    bytes += chunk.length;
    if (bytes > SHORT && chunk.length > SMALL && signal?.aborted) return false;
    if (chunk.length <= SMALL) writeAll(fd, chunk);
    else writing = writeInBackground(fd, chunk);
  }
  await writing;
  return true;
}

function writeInBackground(fd: number, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    write(fd, chunk, (error, written) => {
      if (error) reject(error);
      else resolve(written < chunk.length ? writeInBackground(fd, chunk.subarray(written)) : undefined);
    });
  });
}

// What a modest disk and a busy processor manage: a plan made with these is written in time.
const BYTES_PER_SECOND = 400e6;
const CYCLE_DIGITS = 10;

/** A cautious estimate of how many launches of processes with these names `writeLog` writes in a second. */
export function launchesPerSecond(processes: readonly { name: string }[]): number {
  const longest = processes.reduce((most, { name }) => Math.max(most, Buffer.byteLength(name)), 0);
  return Math.floor(BYTES_PER_SECOND / (CYCLE_DIGITS + longest + 2));
}
