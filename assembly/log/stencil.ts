// Writes a pattern's rounds by changing only the digits that differ from one block of rounds to the next.
//
// A block spans a multiple of a power of ten, so all blocks have the same text but for the leading digits of
// their cycles. The stencil holds one block, and as much of the next as a print may need. A print is a stretch
// of the stencil itself, with those leads filled in.

import { Ints, newInts } from "../common/memory";
import { fourDigits, zeroBits } from "./digits";
import { append, lineRoom, textOf, texts } from "./texts";
import { greatestDivisor, Timetable } from "./timetable";

/** A larger stencil would leave the processor's cache. */
const MOST_BLOCK_BYTES: f64 = 2 * 1024 * 1024;
/** Cutting a stencil pays when it prints this many times its own size. */
const LEAST_USES = 4;
/** A lead is written as its first four digits and its last four. */
const QUAD = 4;
const SHORTEST_LINE = QUAD + 3;
/** A run is some consecutive lines with one lead. Shorter ones cost as much as formatting them would. */
const SHORTEST_RUN = 4;
/** A print fills in whole runs, so it may do this much in vain. */
const LONGEST_RUN = 512;

/** What is still to be printed. */
export let bytesLeft: i64 = 0;

let longestPrint: usize = 0;
let text: usize = 0;
/** By line, its address. By run, its first line, and its lead in the first block. */
let lines = newInts(0);
let runStarts = newInts(0);
let runLeads = newInts(0);
/** By run: the digits before the last four of the lead that it shows. They seldom change. */
let runHighs = newInts(0);
let runs = 0;

let leadWidth = 0;
let blockBytes: usize = 0;
let leadsPerBlock: u32 = 0;
/** Where the next print starts in its block, and by how much that block's leads exceed the first's. */
let offset: usize = 0;
let shift: u32 = 0;

export function setLongestPrint(length: usize): void {
  longestPrint = length;
}

/**
 * Takes over at most `rounds` rounds, from the occurrence `first` of the round that starts at `start`. Their
 * cycles have `width` digits. Returns how many it took: none when a stencil would not pay.
 */
export function cutStencil(timetable: Timetable, start: i64, first: i32, rounds: i64, width: i32): i64 {
  if (rounds < LEAST_USES) return 0;
  const period = timetable.period;
  let roundLines: f64 = 0;
  let roundBytes: f64 = 0;
  for (let at = 0; at < timetable.size; at++) {
    const tail = textOf(texts, timetable.entryOf(at));
    roundLines += <f64>tail.count;
    roundBytes += <f64>tail.count * (width + tail.length);
  }
  for (let kept = min(QUAD, width - QUAD); kept > 0 && width - kept <= 2 * QUAD; kept--) {
    const unit = <i64>(10 ** kept);
    const blockRounds = unit / greatestDivisor(period, unit);
    const blocks = rounds / blockRounds;
    const bytes = <f64>blockRounds * roundBytes;
    if (roundLines * <f64>unit < SHORTEST_RUN * <f64>period) break;
    if (bytes > MOST_BLOCK_BYTES || <f64>blocks * bytes < LEAST_USES * (bytes + longestPrint)) continue;
    leadWidth = width - kept;
    blockBytes = <usize>bytes;
    leadsPerBlock = <u32>((blockRounds * period) / unit);
    offset = shift = 0;
    // No disk holds more, and the product stays within 63 bits.
    const takenBlocks = min(blocks, (<i64>1) << 40);
    bytesLeft = takenBlocks * <i64>bytes;
    layOut(timetable, start, first, kept);
    return takenBlocks * blockRounds;
  }
  return 0;
}

/** Writes all but the leads: of each cycle, only its last `kept` digits. */
function layOut(timetable: Timetable, start: i64, occurrence: i32, kept: i32): void {
  if (text === 0) allocate();
  const unit = <i64>(10 ** kept);
  const end = text + blockBytes + longestPrint;
  let line = 0;
  runs = 0;
  for (let at = text; at < end; ) {
    const cycle = start + timetable.distanceOf(occurrence);
    const tail = textOf(texts, timetable.entryOf(occurrence));
    const lead = <i32>(cycle / unit);
    const rest = fourDigits(<u32>(cycle - lead * unit)) >> zeroBits(kept);
    for (let copy: i64 = 0; copy < tail.count && at < end; copy++) {
      if (runs === 0 || lead !== runLeads[runs - 1] || line - runStarts[runs - 1] === LONGEST_RUN) {
        runStarts[runs] = line;
        runHighs[runs] = -1;
        runLeads[runs++] = lead;
      }
      lines[line++] = <i32>at;
      store<u32>(at + leadWidth, rest);
      at = append(at + leadWidth + kept, tail);
    }
    if (++occurrence < timetable.size) continue;
    occurrence = 0;
    start += timetable.period;
  }
  runStarts[runs] = line;
}

function allocate(): void {
  const room = <usize>MOST_BLOCK_BYTES + longestPrint + lineRoom;
  const mostLines = <i32>room / SHORTEST_LINE;
  text = heap.alloc(room);
  lines = untouchedInts(mostLines);
  runStarts = untouchedInts(mostLines + 1);
  runLeads = untouchedInts(mostLines);
  runHighs = untouchedInts(mostLines);
}

/** Most stencils use a small part of the room, and clearing it all would take longer than cutting them. */
function untouchedInts(length: i32): Ints {
  return changetype<Ints>(__new(4 * length, idof<Ints>()));
}

/** The address of the next `length` bytes. They last until the next print. */
export function print(length: usize): usize {
  const from = text + offset;
  for (let run = runAt(from); run < runs && <usize>lines[runStarts[run]] < from + length; run++) fillIn(run);
  bytesLeft -= length;
  offset += length;
  shift += <u32>(offset / blockBytes) * leadsPerBlock;
  offset %= blockBytes;
  return from;
}

/** The last run that starts at or before `address`. */
function runAt(address: usize): i32 {
  let low = 0;
  for (let high = runs; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (<usize>lines[runStarts[middle]] <= address) low = middle;
    else high = middle;
  }
  return low;
}

function fillIn(run: i32): void {
  const lead = runLeads[run] + shift;
  const high = lead / 10_000;
  const last = fourDigits(lead - high * 10_000);
  if (high !== runHighs[run]) {
    runHighs[run] = high;
    const digits = ((<u64>last) << 32) | fourDigits(high);
    stamp(run, 0, <u32>(digits >> (8 * (2 * QUAD - leadWidth))));
  }
  stamp(run, leadWidth - QUAD, last);
}

/** The hot loop: writes four digits at `column` of each of a run's lines. */
function stamp(run: i32, column: usize, digits: u32): void {
  const end = changetype<usize>(lines) + 4 * runStarts[run + 1];
  let at = changetype<usize>(lines) + 4 * runStarts[run];
  for (; at + 16 <= end; at += 16) {
    store<u32>(load<usize>(at) + column, digits);
    store<u32>(load<usize>(at, 4) + column, digits);
    store<u32>(load<usize>(at, 8) + column, digits);
    store<u32>(load<usize>(at, 12) + column, digits);
  }
  for (; at < end; at += 4) store<u32>(load<usize>(at) + column, digits);
}
