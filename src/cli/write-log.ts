import { write, writeSync } from "node:fs";
import { CHUNK, type Logged, streamLog } from "../formats/log/stream-log.js";

/** A chunk this small is not worth a trip to the thread pool. */
const SMALL = 1 << 16;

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
  for (const chunk of streamLog(result, { reuse: true })) {
    await writing;
    // A chunk that is not full is the end of the launches, and then it is quicker to finish.
    if (writing && chunk.length >= CHUNK && signal?.aborted) return false;
    if (chunk.length <= SMALL) {
      for (let at = 0; at < chunk.length; ) at += writeSync(fd, chunk, at);
    } else {
      writing = writeAll(fd, chunk);
    }
  }
  await writing;
  return true;
}

function writeAll(fd: number, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    write(fd, chunk, (error, written) => {
      if (error) reject(error);
      else resolve(written < chunk.length ? writeAll(fd, chunk.subarray(written)) : undefined);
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
