// Plain descriptors, because process.stdout loads Node's streams, which is slow, and buffers without bound.
import { readSync, writeSync } from "node:fs";
import { errorCode } from "./command-error.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** Writes everything, though one call may take only a part. */
export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  for (let written = 0; written < bytes.length; ) {
    written += whenReady(() => writeSync(descriptor, bytes, written));
  }
}

/** Reads what there is, once there is some. 0 is the end. */
export function readSome(descriptor: number, buffer: Uint8Array): number {
  try {
    return whenReady(() => readSync(descriptor, buffer));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === "EOF") return 0;
    throw error;
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** An inherited pipe may be non-blocking, and then fails instead of waiting. */
function whenReady(transfer: () => number): number {
  for (let wait = 0.05; ; wait = Math.min(2 * wait, 10)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      pause(wait);
    }
  }
}
