import { read } from "node:fs";

const CHUNK = 1 << 20;

/**
 * The bytes of an open file. The next chunk is read while the caller works on this one, in two
 * buffers that take turns: a chunk lasts until the next is asked for.
 */
export async function* readChunks(fd: number): AsyncGenerator<Uint8Array, void, undefined> {
  const buffers = [new Uint8Array(CHUNK), new Uint8Array(CHUNK)];
  let reading = readInto(fd, buffers[0]);
  try {
    for (let turn = 1; ; turn++) {
      const chunk = await reading;
      if (chunk.length === 0) return;
      reading = readInto(fd, buffers[turn % 2]);
      // A failure is thrown where it is awaited, even if the caller takes its time.
      reading.catch(() => {});
      yield chunk;
    }
  } finally {
    // The caller closes the file next, which must not happen under a read.
    await reading.catch(() => {});
  }
}

function readInto(fd: number, buffer: Uint8Array): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    read(fd, buffer, 0, buffer.length, null, (error, size) => {
      if (error) reject(error);
      else resolve(buffer.subarray(0, size));
    });
  });
}
