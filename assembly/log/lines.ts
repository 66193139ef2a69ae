// Writes the `cycle:name` lines of a log.

import { Floats } from "../common/memory";
import { fourDigits, Range, setUpDigits, zeroBits } from "./digits";
import { cutStencil } from "./stencil";
import { append, Text, textOf, texts } from "./texts";
import { Timetable } from "./timetable";

const KEY = 8;

let timetable!: Timetable;
const range = new Range();

// Where the writing stands: the rounds left of the window, the first cycle of this round, the
// occurrence, and how often its line is written.
let roundsLeft: i64 = 0;
let roundStart: i64 = 0;
let next = 0;
let copiesDone: i64 = 0;
/** From this cycle on, a stencil may fit where none did. */
let stencilCycle: i64 = 0;

export function setTimes(cycles: Floats, every: Floats, times: Floats): void {
  timetable = new Timetable(cycles, every, times);
  setUpDigits();
}

/**
 * Writes whole lines from `at` until one passes `limit`, and up to 16 bytes of no meaning after it.
 * Returns where they end: before `limit` only when the log is done, or goes on from a stencil.
 */
export function writeLines(at: usize, limit: usize): usize {
  while (at < limit && (roundsLeft > 0 || beginWindow())) {
    const cycle = roundStart + timetable.distanceOf(next);
    const text = textOf(texts, timetable.entryOf(next));
    if (cycle >= range.ceiling) range.enter(cycle);
    if (cycle >= stencilCycle && copiesDone === 0 && passToStencil(cycle)) break;
    at = text.count === 1 ? writeSingleLines(at, limit) : writeCopies(cycle, text, at, limit);
  }
  return at;
}

function beginWindow(): bool {
  if (!timetable.advance()) return false;
  roundsLeft = timetable.rounds;
  roundStart = timetable.start;
  stencilCycle = 0;
  return true;
}

/** Leaves to a stencil as many rounds as it takes of those whose cycles are as wide as `cycle`. */
function passToStencil(cycle: i64): bool {
  const rounds = min(roundsLeft - 1, (range.wider - cycle) / timetable.period - 1);
  const taken = cutStencil(timetable, roundStart, next, rounds, <i32>(range.leadWidth + range.restWidth));
  roundsLeft -= taken;
  roundStart += taken * timetable.period;
  stencilCycle = range.wider;
  return taken > 0;
}

/** The hot loop: goes on until the room, the window, the range of cycles or the lines that stand once end. */
function writeSingleLines(at: usize, limit: usize): usize {
  const lead = range.lead;
  const leadWidth = range.leadWidth;
  const width = leadWidth + range.restWidth;
  const zeros = zeroBits(range.restWidth);
  const span = range.ceiling - range.base;
  const entryBits = <i64>timetable.entryBits;
  const mask = timetable.entryMask;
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
