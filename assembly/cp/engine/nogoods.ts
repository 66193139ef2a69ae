// A nogood is a set of literals that cannot all be true. Its first two are watched (Moskewicz et al.,
// "Chaff: engineering an efficient SAT solver", 2001).

import { Ints, Longs, newLongs, reserve } from "../../common/memory";
import { sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { markArena, releaseArena } from "./arena";
import { Box } from "./audit";
import { Buckets } from "./buckets";
import { Constraint } from "./constraint";
import { boundOf, FALSE, Literal, not, viewOf } from "./literal";
import { Slots } from "./slots";
import { because, Entry, isFalse, isTrue, trail } from "./trail";

/** In the pool, a nogood is its length and when it was last of use, and then its literals. */
const HEADER = 2;
const LAST_USE = 1;
const FOR_EVER = i64.MAX_VALUE;
/** A nogood that spans so few decision levels is never forgotten (Audemard and Simon's glue clauses). */
const GLUE_TO_KEEP = 2;
/** A watch is the watched bound, the nogood, and the view and bound of a literal whose truth settles it. */
const WATCH = 4;

export class Nogoods extends Constraint {
  /** How many may be forgotten. */
  learnt: i32 = 0;
  private pool: Longs = newLongs(1024);
  private used: i32 = 0;
  private clock: i64 = 0;
  private slots: Slots | null = null;
  /** By slot. */
  private watches: Buckets = new Buckets();

  /** Stores a nogood of the model. It takes effect from `watchAll` on. */
  add(literals: Longs, length: i32): void {
    this.used = this.write(literals, length, FOR_EVER) + HEADER + length;
  }

  /** Stores a nogood of which all literals but the first are true, the second the latest, and applies it. */
  learn(literals: Longs, length: i32, glue: i32): void {
    const nogood = this.write(literals, length, glue <= GLUE_TO_KEEP ? FOR_EVER : ++this.clock);
    if (length > 1) this.keep(nogood);
    this.refuteFirst(nogood);
  }

  watchAll(slots: Slots): void {
    this.slots = slots;
    this.watches.cover(slots.count);
    this.rebuild(0);
  }

  /** Drops the half of the learnt nogoods that has been idle for longest. Call before any decision. */
  forget(): void {
    const mark = markArena();
    const uses = newLongs(this.learnt + 1);
    let count = 0;
    for (let nogood = 0; nogood < this.used; nogood += HEADER + <i32>this.pool[nogood]) {
      if (this.pool[nogood + LAST_USE] !== FOR_EVER) uses[count++] = this.pool[nogood + LAST_USE];
    }
    sortLongs(uses, count);
    const median = uses[count >> 1];
    releaseArena(mark);
    this.watches.ends.fill(0);
    this.rebuild(median);
  }

  visit(entry: Entry): void {
    const slots = this.slots;
    if (!slots) return;
    const last = slots.slotOf(entry.view, entry.bound);
    const ends = this.watches.ends;
    for (let slot = slots.slotOf(entry.view, entry.oldBound + 1); slot <= last; slot++) {
      if (ends[slot] > 0) this.visitSlot(slot, entry);
    }
  }

  explain(entry: Entry, _bound: i32): void {
    const nogood = <i32>entry.first;
    const end = nogood + HEADER + <i32>this.pool[nogood];
    for (let at = nogood + HEADER + 1; at < end; at++) because(this.pool[at]);
  }

  /** Notes that the nogood behind an entry took part in a conflict. */
  touch(entry: Entry): void {
    const at = <i32>entry.first + LAST_USE;
    this.pool[at] = max(this.pool[at], this.clock);
  }

  /** A nogood is its own explanation. */
  refutes(_box: Box): bool {
    return true;
  }

  private visitSlot(slot: i32, entry: Entry): void {
    const list = this.watches.lists[slot];
    const lows = trail.lows;
    const bound = entry.bound;
    const oldBound = entry.oldBound;
    const view = entry.view;
    let end = this.watches.ends[slot];
    spend(10 + end);
    for (let at = 0; at < end; ) {
      const stays = list[at] > bound || list[at] <= oldBound || lows[list[at + 2]] >= list[at + 3];
      if (stays || !this.moveWatch(list, at, view)) {
        at += WATCH;
      } else {
        end -= WATCH;
        for (let field = 0; field < WATCH; field++) list[at + field] = list[end + field];
      }
    }
    this.watches.ends[slot] = end;
  }

  /** The watched literal on `view` is true. Watches another if there is one, or else refutes the first. */
  private moveWatch(list: Ints, watch: i32, view: i32): bool {
    if (trail.failed) return false;
    const pool = this.pool;
    const lows = trail.lows;
    const nogood = list[watch + 1];
    const first = nogood + HEADER;
    if (viewOf(pool[first]) === view) swap(pool, first, first + 1);
    const blocker = not(pool[first]);
    list[watch + 2] = viewOf(blocker);
    list[watch + 3] = boundOf(blocker);
    spend(25);
    if (isTrue(blocker)) return false;
    const end = first + <i32>pool[nogood];
    let open = first + 2;
    while (open < end && lows[viewOf(pool[open])] >= boundOf(pool[open])) open++;
    spend(20 + 2 * (open - first));
    if (open === end) {
      this.refuteFirst(nogood);
      return false;
    }
    swap(pool, first + 1, open);
    this.addWatch(nogood, pool[first + 1], blocker);
    return true;
  }

  private refuteFirst(nogood: i32): void {
    this.deduceLazily(not(this.pool[nogood + HEADER]), nogood, 0);
  }

  private write(literals: Longs, length: i32, lastUse: i64): i32 {
    const nogood = this.used;
    this.pool = reserve<i64>(this.pool, nogood + HEADER + length);
    this.pool[nogood] = length;
    this.pool[nogood + LAST_USE] = lastUse;
    for (let at = 0; at < length; at++) this.pool[nogood + HEADER + at] = literals[at];
    return nogood;
  }

  /** Watches the nogoods that were of use since `oldest`, less what is settled for good. */
  private rebuild(oldest: i64): void {
    const pool = this.pool;
    const end = this.used;
    this.used = this.learnt = 0;
    for (let nogood = 0, next = 0; nogood < end && !trail.failed; nogood = next) {
      const lastUse = pool[nogood + LAST_USE];
      next = nogood + HEADER + <i32>pool[nogood];
      const length = lastUse < oldest ? -1 : this.moveOpenLiterals(nogood + HEADER, next);
      if (length < 0) continue;
      pool[this.used] = length;
      pool[this.used + LAST_USE] = lastUse;
      if (length > 1) this.keep(this.used);
      else trail.raise(length === 0 ? FALSE : not(pool[this.used + HEADER]), null, 0, 0);
    }
    spend(20 * end + this.watches.ends.length);
  }

  /** Makes the open literals the next nogood and gives their number, or -1 if a literal is false. */
  private moveOpenLiterals(start: i32, end: i32): i32 {
    let length = 0;
    for (let at = start; at < end; at++) {
      const literal = this.pool[at];
      if (isFalse(literal)) return -1;
      if (!isTrue(literal)) this.pool[this.used + HEADER + length++] = literal;
    }
    return length;
  }

  private keep(nogood: i32): void {
    const first = nogood + HEADER;
    this.addWatch(nogood, this.pool[first], not(this.pool[first + 1]));
    this.addWatch(nogood, this.pool[first + 1], not(this.pool[first]));
    this.used = first + <i32>this.pool[nogood];
    if (this.pool[nogood + LAST_USE] !== FOR_EVER) this.learnt++;
  }

  private addWatch(nogood: i32, watched: Literal, blocker: Literal): void {
    const slot = changetype<Slots>(this.slots).slotOf(viewOf(watched), boundOf(watched));
    this.watches.addFour(slot, boundOf(watched), nogood, viewOf(blocker), boundOf(blocker));
  }
}

function swap(pool: Longs, a: i32, b: i32): void {
  const literal = pool[a];
  pool[a] = pool[b];
  pool[b] = literal;
}
