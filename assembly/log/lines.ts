// Writes the `cycle:name` lines of a log, from blocks of occurrences that the host puts in time order.

import { Floats, Ints } from "../common/memory";
import { eightDigits, Range, setUpDigits, zeroBits } from "./digits";

/** All that the hot loop needs of an occurrence, side by side. */
@unmanaged
class Line {
  /** In the block's first round. */
  cycle: i64 = 0;
  count: i64 = 0;
  /** The address and length of its `:name\n`. */
  tail: usize = 0;
  length: usize = 0;
  /** It stands once, and its tail fits two vectors. */
  isPlain: bool = false;
}

/** The size of a line, rounded up to keep its fields aligned. */
const LINE = (<i32>offsetof<Line>() + 7) & ~7;

/** By entry. */
let counts!: Floats;
let tails!: Ints;
let lengths!: Ints;

/** The block: its lines, from `first` up to `last`, and its rounds. */
let first: usize = 0;
let last: usize = 0;
let period: i64 = 0;
/** The distance of the final round from the first. */
let lastShift: i64 = 0;

// Where the writing stands: the round's distance from the first, the line, and how often it is written.
let shift: i64 = 0;
let next: usize = 0;
let copiesDone: i64 = 0;

const range = new Range();

export function setUp(entryCounts: Floats, entryTails: Ints, entryLengths: Ints, blockCapacity: i32): void {
  counts = entryCounts;
  tails = entryTails;
  lengths = entryLengths;
  first = heap.alloc(blockCapacity * LINE);
  setUpDigits();
}

/** Takes `size` occurrences, which happen `rounds` times, `every` cycles apart. */
export function beginBlock(cycles: Floats, entries: Ints, size: i32, rounds: f64, every: f64): void {
  for (let at = 0; at < size; at++) {
    const line = changetype<Line>(first + at * LINE);
    line.cycle = <i64>cycles[at];
    line.count = <i64>counts[entries[at]];
    line.tail = tails[entries[at]];
    line.length = lengths[entries[at]];
    line.isPlain = line.count === 1 && line.length <= 32;
  }
  last = first + size * LINE;
  period = max(1, <i64>every);
  lastShift = period * (<i64>rounds - 1);
  shift = 0;
  next = first;
}

/**
 * Writes whole lines from `at` until one passes `limit`, and up to 16 bytes of no meaning after it.
 * Returns where they end: before `limit` only when the block is done.
 */
export function writeLines(at: usize, limit: usize): usize {
  while (at < limit && shift <= lastShift) {
    const line = changetype<Line>(next);
    if (line.cycle + shift >= range.ceiling) range.enter(line.cycle + shift);
    at = line.isPlain ? writePlainLines(at, limit) : writeCopies(line, at, limit);
  }
  return at;
}

/** The hot loop: goes on until the room, the block, the range of cycles or the plain lines end. */
function writePlainLines(at: usize, limit: usize): usize {
  const lead = range.lead;
  const leadWidth = range.leadWidth;
  const restWidth = range.restWidth;
  const zeros = zeroBits(restWidth);
  const span = range.ceiling - range.base;
  const lastOffset = lastShift - range.base;
  const end = last;
  let offset = shift - range.base;
  let address = next;
  do {
    const line = changetype<Line>(address);
    const rest = line.cycle + offset;
    if (rest >= span || !line.isPlain) break;
    const tail = line.tail;
    const length = line.length;
    store<u64>(at, lead);
    at += leadWidth;
    store<u64>(at, inline.always(eightDigits(<u32>rest)) >> zeros);
    at += restWidth;
    v128.store(at, v128.load(tail));
    if (length > 16) v128.store(at, v128.load(tail, 16), 16);
    at += length;
    address += LINE;
    if (address < end) continue;
    address = first;
    offset += period;
    if (offset > lastOffset) break;
  } while (at < limit);
  shift = offset + range.base;
  next = address;
  return at;
}

/** Writes a line until it stands as often as it should, or `limit` is passed and `copiesDone` says how often. */
function writeCopies(line: Line, at: usize, limit: usize): usize {
  const lead = range.lead;
  const leadWidth = range.leadWidth;
  const width = leadWidth + range.restWidth;
  const rest = eightDigits(<u32>(line.cycle + shift - range.base)) >> zeroBits(range.restWidth);
  const tail = line.tail;
  const length = line.length;
  let left = line.count - copiesDone;
  do {
    store<u64>(at, lead);
    store<u64>(at + leadWidth, rest);
    at = inline.always(append(at + width, tail, length));
  } while (--left > 0 && at < limit);
  copiesDone = left > 0 ? line.count - left : 0;
  if (left > 0) return at;
  next += LINE;
  if (next < last) return at;
  next = first;
  shift += period;
  return at;
}

function append(at: usize, source: usize, length: usize): usize {
  v128.store(at, v128.load(source));
  for (let offset: usize = 16; offset < length; offset += 16)
    v128.store(at + offset, v128.load(source + offset));
  return at + length;
}
