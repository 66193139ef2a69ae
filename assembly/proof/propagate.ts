import { Ints, newInts, reserve } from "../common/memory";
import { sliceIsOver } from "../common/work";
import { propagateNogoods } from "./nogoods";
import { propagateSums } from "./sums";
import { Timetable } from "./timetable";
import { entries, entryAt, failed, lows } from "./trail";

let timetables = new StaticArray<Timetable | null>(0);
let timetableCount = 0;
/** By variable: one bit for each timetable that depends on it. Timetables 32 apart share a bit. */
let masks = newInts(0);
let staleMask = -1;
/** The entries whose consequences have been drawn. */
let done = 0;
let turn = 0;

export function preparePropagation(): void {
  masks = newInts(lows.length / 2);
}

export function addTimetable(capacity: i32, spans: Ints): void {
  const timetable = new Timetable(capacity, spans);
  timetable.subscribe(masks, 1 << (timetableCount & 31));
  timetables = reserve<Timetable | null>(timetables, timetableCount + 1);
  timetables[timetableCount++] = timetable;
}

/** Draws consequences, the cheap kinds first. True once there are no more, or one fails. */
export function propagate(): bool {
  while (!failed && (done < entries || staleMask !== 0)) {
    if (sliceIsOver()) return false;
    if (done < entries) {
      const entry = entryAt(done++);
      staleMask |= masks[entry.view >> 1];
      propagateSums(entry.view);
      propagateNogoods(entry);
    } else {
      propagateNextTimetables();
    }
  }
  return true;
}

/** Call after undoing levels, which returns to a state with nothing left to draw. */
export function rewindPropagation(): void {
  done = entries;
  staleMask = 0;
}

function propagateNextTimetables(): void {
  turn = (turn + 1 + ctz(rotr(staleMask, turn + 1))) & 31;
  staleMask &= ~(1 << turn);
  for (let at = turn; at < timetableCount && !failed; at += 32)
    changetype<Timetable>(timetables[at]).propagate();
}
