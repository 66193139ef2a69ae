import { write } from "node:fs";
import { streamLog } from "../index.js";
import { writeAll } from "./descriptors.js";

/** The part of a result that a log holds. */
export type Logged = Parameters<typeof streamLog>[0];

/** A chunk this small is not worth a trip to the thread pool. */
const SMALL = 1 << 16;

/** A log of up to this many bytes is quicker to finish than to give up. */
const SHORT = 1 << 21;

/** With a second write waiting, the disk need not idle while this thread hears that the first is done. */
const WRITES_AT_ONCE = 2;

/**
 * Writes the log of `result` to an open, empty file. Each chunk is made while those before it are being
 * written. Resolves to false, with the log unfinished, when `signal` aborts between two chunks.
 */
export async function writeLog(
  fd: number,
  result: Logged,
  signal?: Pick<AbortSignal, "aborted">,
): Promise<boolean> {
  const writing: Promise<Error | undefined>[] = [];
  const waitUntilLeft = async (left: number): Promise<void> => {
    while (writing.length > left) {
      const error = await writing.shift();
      if (error) throw error;
    }
  };
  try {
    let position = 0;
    for (const chunk of streamLog(result, { reuse: true })) {
      await waitUntilLeft(chunk.length <= SMALL ? 0 : WRITES_AT_ONCE - 1);
      if (position + chunk.length > SHORT && chunk.length > SMALL && signal?.aborted) return false;
      if (chunk.length <= SMALL) writeAll(fd, chunk, position);
      else writing.push(writeInBackground(fd, chunk, position));
      position += chunk.length;
    }
    await waitUntilLeft(0);
    return true;
  } finally {
    // The caller closes the file next.
    await Promise.all(writing);
  }
}

/** Resolves with the error, if there is one: a rejection could come before anyone waits for it. */
function writeInBackground(fd: number, chunk: Uint8Array, position: number): Promise<Error | undefined> {
  return new Promise((resolve) => {
    write(fd, chunk, 0, chunk.length, position, (error, written) => {
      if (error || written === chunk.length) resolve(error ?? undefined);
      else resolve(writeInBackground(fd, chunk.subarray(written), position + written));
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
