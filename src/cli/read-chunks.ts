import { readSome } from "./descriptors.js";

/** Small enough to be in the processor's cache still when it is used. */
const CHUNK = 1 << 18;

/** The bytes of an open file. A chunk lasts until the next is asked for. */
export function* readChunks(descriptor: number): Generator<Uint8Array, void, undefined> {
  const buffer = new Uint8Array(CHUNK);
  for (let size = readSome(descriptor, buffer); size > 0; size = readSome(descriptor, buffer)) {
    yield buffer.subarray(0, size);
  }
}
