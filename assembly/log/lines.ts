// Writes the `cycle:name` lines of a log.

import { Floats, Ints } from "../common/memory";
import { fourDigits, Range, setUpDigits, zeroBits } from "./digits";
import { Timetable } from "./timetable";

/** What an entry's line says after its cycle, with all that the hot loop needs side by side. */
@unmanaged
class Text {
  /** The start of its `:name\n`. */
  head: v128 = i64x2.splat(0);
  count: i64 = 0;
  address: usize = 0;
  length: u32 = 0;
}

const TEXT_BITS = 5;
const VECTOR: u32 = 16;
const KEY = 8;

let texts: usize = 0;
let timetable!: Timetable;
const range = new Range();

// Where the writing stands: the rounds left of the window, the first cycle of this round, the
// occurrence, and how often its line is written.
let roundsLeft: i64 = 0;
let roundStart: i64 = 0;
let next = 0;
let copiesDone: i64 = 0;

export function setTimes(cycles: Floats, every: Floats, times: Floats): void {
  timetable = new Timetable(cycles, every, times);
  setUpDigits();
}

/** By entry: how many lines it takes each time, and the address and length of its `:name\n`. */
export function setTexts(counts: Floats, addresses: Ints, lengths: Ints): void {
  texts = heap.alloc(counts.length << TEXT_BITS);
  for (let entry = 0; entry < counts.length; entry++) {
    const text = textOf(texts, entry);
    text.head = v128.load(addresses[entry]);
    text.count = <i64>counts[entry];
    text.address = addresses[entry];
    text.length = lengths[entry];
  }
}

/**
 * Writes whole lines from `at` until one passes `limit`, and up to 16 bytes of no meaning after it.
 * Returns where they end: before `limit` only when the log is done.
 */
export function writeLines(at: usize, limit: usize): usize {
  while (at < limit && (roundsLeft > 0 || beginWindow())) {
    const key = timetable.keys[next];
    const cycle = roundStart + (key >> timetable.entryBits);
    const text = textOf(texts, <i32>key & entryMask());
    if (cycle >= range.ceiling) range.enter(cycle);
    at = text.count === 1 ? writeSingleLines(at, limit) : writeCopies(cycle, text, at, limit);
  }
  return at;
}

function beginWindow(): bool {
  if (!timetable.advance()) return false;
  roundsLeft = timetable.rounds;
  roundStart = timetable.start;
  return true;
}

/** The hot loop: goes on until the room, the window, the range of cycles or the lines that stand once end. */
function writeSingleLines(at: usize, limit: usize): usize {
  const lead = range.lead;
  const leadWidth = range.leadWidth;
  const width = leadWidth + range.restWidth;
  const zeros = zeroBits(range.restWidth);
  const span = range.ceiling - range.base;
  const entryBits = <i64>timetable.entryBits;
  const mask = entryMask();
  const table = texts;
  const first = changetype<usize>(timetable.keys);
  const end = first + KEY * timetable.size;
  let offset = roundStart - range.base;
  let address = first + KEY * next;
  do {
    const key = load<i64>(address);
    const rest = offset + (key >> entryBits);
    const text = textOf(table, <i32>key & mask);
    if (rest >= span || text.count !== 1) break;
    v128.store(at, lead);
    store<u32>(at + leadWidth, fourDigits(<u32>rest) >> zeros);
    at = inline.always(append(at + width, text));
    address += KEY;
    if (address < end) continue;
    address = first;
    offset += timetable.period;
    if (--roundsLeft === 0) break;
  } while (at < limit);
  roundStart = offset + range.base;
  next = <i32>((address - first) / KEY);
  return at;
}

/** Writes a line until it stands as often as it should, or `limit` is passed and `copiesDone` says how often. */
function writeCopies(cycle: i64, text: Text, at: usize, limit: usize): usize {
  const lead = range.lead;
  const leadWidth = range.leadWidth;
  const width = leadWidth + range.restWidth;
  const rest = fourDigits(<u32>(cycle - range.base)) >> zeroBits(range.restWidth);
  let left = text.count - copiesDone;
  for (; left > 0 && at < limit; left--) {
    v128.store(at, lead);
    store<u32>(at + leadWidth, rest);
    at = inline.always(append(at + width, text));
  }
  copiesDone = left > 0 ? text.count - left : 0;
  if (left > 0 || ++next < timetable.size) return at;
  next = 0;
  roundsLeft--;
  roundStart += timetable.period;
  return at;
}

function append(at: usize, text: Text): usize {
  const length = text.length;
  v128.store(at, text.head);
  for (let done = VECTOR; done < length; done += VECTOR)
    v128.store(at + done, v128.load(text.address + done));
  return at + length;
}

function textOf(table: usize, entry: i32): Text {
  return changetype<Text>(table + (entry << TEXT_BITS));
}

function entryMask(): i32 {
  return (1 << timetable.entryBits) - 1;
}
