// Hands a log out in chunks of one size, cut within a line: a file system takes aligned writes much faster.

import { writeLines } from "./lines";
import { bytesLeft, print, setLongestPrint } from "./stencil";
import { lineRoom } from "./texts";

let buffer: usize = 0;
let full: usize = 0;
/** The bytes in the buffer. Its last line may pass `full`. */
let size: usize = 0;
/** How many of them the last chunk took, and that chunk's length. */
let taken: usize = 0;
let length: usize = 0;

/** Returns where to put the header. */
export function openChunks(chunk: usize, headerLength: usize): usize {
  full = chunk;
  size = headerLength;
  buffer = heap.alloc(chunk + lineRoom);
  setLongestPrint(chunk);
  return buffer;
}

export function chunkLength(): usize {
  return length;
}

export function nextChunk(): usize {
  size -= taken;
  memory.copy(buffer, buffer + taken, size);
  taken = 0;
  length = full;
  while (size < full) {
    const printed = <usize>min<i64>(bytesLeft, full - size);
    if (printed === full) return print(printed);
    if (printed > 0) memory.copy(buffer + size, print(printed), printed);
    size = printed > 0 ? size + printed : writeLines(buffer + size, buffer + full) - buffer;
    if (printed === 0 && bytesLeft === 0) break;
  }
  taken = length = min(size, full);
  return buffer;
}
