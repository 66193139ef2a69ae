// Reads the launches of a log from their bytes, with no string for a line.

import { Floats, Ints, MAX_EXACT } from "../../common/memory";
import { labelOf, UNKNOWN } from "./tails";

const LF: u8 = 10;
const CR: u8 = 13;
const SPACE: u8 = 32;
const ZERO: u8 = 48;

/** Sixteen indices that select nothing, then 0 to 15: a load from within it moves a vector's start to its end. */
const ALIGNERS = memory.data<i32>([-1, -1, -1, -1, 0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c]);

let lines = 0;

/** How many lines the last `scan` read. */
export function scanned(): i32 {
  return lines;
}

/**
 * Reads at most `room` lines that are no more than indentation, digits and a known tail, and returns where
 * it stopped. The text ends with a line end at `end`, and 32 bytes after that may be read.
 */
export function scan(start: usize, end: usize, cycles: Floats, labels: Ints, room: i32): usize {
  let size = 0;
  for (; start < end && size < room; size++) {
    let at = start;
    while (load<u8>(at) === SPACE) at++;
    const digits = i8x16.sub(v128.load(at), i8x16.splat(ZERO));
    const width = <usize>ctz(~i8x16.bitmask(i8x16.le_u(digits, i8x16.splat(9))));
    const cycle = numberOf(i8x16.swizzle(digits, v128.load(width, ALIGNERS)));
    const lineEnd = endOfLine(at);
    const label = inline.always(labelOf(at + width, lineEnd - at - width));
    if (width === 0 || label === UNKNOWN || cycle > MAX_EXACT) break;
    cycles[size] = <f64>cycle;
    labels[size] = label;
    start = lineEnd + 1;
    if (load<u8>(lineEnd) === CR && start < end && load<u8>(start) === LF) start++;
  }
  lines = size;
  return start;
}

/** Sixteen digits, the first in the lowest byte, joined in twos, then fours, then eights. */
function numberOf(digits: v128): i64 {
  const twos = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat(100 + (1 << 16)));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat(10_000 + (1 << 16)));
  return <i64>i32x4.extract_lane(eights, 0) * 100_000_000 + i32x4.extract_lane(eights, 1);
}

function endOfLine(at: usize): usize {
  let ends = 0;
  for (; ; at += 32) {
    ends = lineEnds(v128.load(at)) | (lineEnds(v128.load(at, 16)) << 16);
    if (ends !== 0) break;
  }
  return at + ctz(ends);
}

/** A bit for each byte that ends a line. */
function lineEnds(bytes: v128): i32 {
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR))));
}
