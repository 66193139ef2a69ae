// VSIDS over bound literals: those that took part in recent conflicts are decided first.

import { Floats, Ints, newFloats, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { atLeast, Literal, TRUE } from "./literal";
import { Slots } from "./slots";
import { trail } from "./trail";

const DECAY = 0.95;
const RESCALE = 1e100;
/** Places of a slot that is not in the heap, which counts from 1. */
const UNSEEN = 0;
const PARKED = -1;

export class Activity {
  /** By slot. Only even views have a score; a literal shares it with its opposite. */
  private scores: Floats;
  private views: Ints;
  private bounds: Ints;
  private places: Ints;
  private increment: f64 = 1;
  private heap: Ints;
  private heapSize: i32 = 0;
  /** The slots that left the heap, with the level at which they were settled. */
  private parked: Ints;
  private parkedLevels: Ints;
  private parkedCount: i32 = 0;

  /** `isDecidable` is by variable. The others are left to the caller. */
  constructor(
    private slots: Slots,
    private isDecidable: Array<bool>,
  ) {
    this.scores = newFloats(slots.count);
    this.views = newInts(slots.count);
    this.bounds = newInts(slots.count);
    this.places = newInts(slots.count);
    this.heap = newInts(slots.count + 1);
    this.parked = newInts(slots.count);
    this.parkedLevels = newInts(slots.count);
  }

  /** The literal was open before any decision. */
  bump(view: i32, bound: i32): void {
    if (!this.isDecidable[view >> 1]) return;
    if (view & 1) bound = 1 - bound;
    view &= ~1;
    const slot = this.slots.slotOf(view, bound);
    const place = this.places[slot];
    this.views[slot] = view;
    this.bounds[slot] = bound;
    this.scores[slot] += this.increment;
    if (place !== PARKED) this.siftUp(slot, place === UNSEEN ? ++this.heapSize : place);
    spend(20);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE) return;
    for (let slot = 0; slot < this.scores.length; slot++) this.scores[slot] /= RESCALE;
    this.increment /= RESCALE;
  }

  /** Call after undoing levels. A slot of a wide range that is settled for good may stand for another bound by now. */
  reopen(): void {
    const level = trail.level;
    while (this.parkedCount > 0 && (level === 0 || this.parkedLevels[this.parkedCount - 1] > level)) {
      const slot = this.parked[--this.parkedCount];
      if (level === 0 && !this.isOpen(slot)) this.places[slot] = UNSEEN;
      else this.siftUp(slot, ++this.heapSize);
      spend(15);
    }
  }

  /** The most active open literal, on an even view, or `TRUE` if there is none. */
  mostActive(): Literal {
    while (this.heapSize > 0) {
      const slot = this.heap[1];
      if (this.isOpen(slot)) return atLeast(this.views[slot], this.bounds[slot]);
      this.parkTop();
    }
    return TRUE;
  }

  @inline private isOpen(slot: i32): bool {
    const view = this.views[slot];
    return trail.lows[view] < this.bounds[slot] && this.bounds[slot] <= -trail.lows[view ^ 1];
  }

  private parkTop(): void {
    const heap = this.heap;
    const scores = this.scores;
    this.places[heap[1]] = PARKED;
    this.parked[this.parkedCount] = heap[1];
    this.parkedLevels[this.parkedCount++] = trail.level;
    const slot = heap[this.heapSize--];
    const size = this.heapSize;
    let place = 1;
    for (let child = 2; child <= size; child *= 2) {
      if (child < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[slot]) break;
      this.put(heap[child], place);
      place = child;
    }
    if (size > 0) this.put(slot, place);
    spend(20 + 8 * (32 - clz(place)));
  }

  private siftUp(slot: i32, place: i32): void {
    const score = this.scores[slot];
    for (; place > 1 && this.scores[this.heap[place >> 1]] < score; place >>= 1) {
      this.put(this.heap[place >> 1], place);
    }
    this.put(slot, place);
  }

  @inline private put(slot: i32, place: i32): void {
    this.heap[place] = slot;
    this.places[slot] = place;
  }
}
