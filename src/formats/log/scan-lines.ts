import type { LineBlock } from "./line-block.js";
import type { Tails } from "./tails.js";

const SPACE = 32;
const ZERO = 48;

/**
 * The hot loop of reading a log. Adds to `block` the lines that are no more than indentation, digits and
 * a known tail. Returns the start of the first other line, or of the first for which there is no room.
 */
export function scanLines(
  view: DataView,
  start: number,
  end: number,
  tails: Tails,
  block: LineBlock,
): number {
  const { cycles, labels } = block;
  let { size } = block;
  let tail = 0;
  // All before a cycle's last four digits is its lead. Most lines have that of the line before.
  let leadLength = 0;
  let base = 0;
  let lead0 = 1;
  let lead1 = 0;
  let mask0 = 0;
  let mask1 = 0;
  while (start < end && size < cycles.length) {
    let at = (start + leadLength) | 0;
    let cycle = 0;
    const quad = view.getInt32(at, true);
    if (
      (view.getInt32(start, true) & mask0) === lead0 &&
      (view.getInt32((start + 4) | 0, true) & mask1) === lead1 &&
      allDigits(quad) &&
      !isDigit(view.getUint8((at + 4) | 0))
    ) {
      cycle = base + quadValue(quad);
      at = (at + 4) | 0;
    } else {
      for (at = start; view.getUint8(at) === SPACE; ) at++;
      const firstDigit = at;
      for (; allDigits(view.getInt32(at, true)); at += 4)
        cycle = cycle * 10_000 + quadValue(view.getInt32(at, true));
      for (; isDigit(view.getUint8(at)); at++) cycle = cycle * 10 + (view.getUint8(at) - ZERO);
      if (at === firstDigit || cycle > Number.MAX_SAFE_INTEGER) break;
      if (at - firstDigit >= 4 && at - start <= 12) {
        leadLength = at - start - 4;
        base = cycle - quadValue(view.getInt32(at - 4, true));
        mask0 = byteMask(leadLength);
        mask1 = byteMask(leadLength - 4);
        lead0 = view.getInt32(start, true) & mask0;
        lead1 = view.getInt32(start + 4, true) & mask1;
      }
    }
    tail = tails.find(view, at, tail);
    if (tail < 0) break;
    cycles[size] = cycle;
    labels[size++] = tails.label(tail);
    start = (at + tails.length(tail)) | 0;
  }
  block.size = size;
  return start;
}

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

/** A byte is a digit if its high half is 3, and still is with 6 added. */
function allDigits(quad: number): boolean {
  return ((quad & 0xf0f0f0f0) | (((quad + 0x06060606) & 0xf0f0f0f0) >>> 4)) === 0x33333333;
}

/** The number that four digits spell, the first in the lowest byte. */
function quadValue(quad: number): number {
  const pairs = Math.imul(quad & 0x0f0f0f0f, 10 * 256 + 1) >>> 8;
  return Math.imul(pairs & 0x00ff00ff, 100 * 65536 + 1) >>> 16;
}

/** Picks the first `bytes` of a word. */
function byteMask(bytes: number): number {
  return bytes >= 4 ? -1 : (1 << (8 * Math.max(0, bytes))) - 1;
}
