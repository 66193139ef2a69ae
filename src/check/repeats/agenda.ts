import { CycleHeap } from "../../formats/log/cycle-heap.js";
import type { Train } from "./train.js";

/** The trains of one `every`. Each is followed by the next to happen, and `last` by the first. */
interface Ring {
  last: number;
}

const NONE = -1;

/**
 * The trains under way, by their next occurrence. Those with the same `every` never overtake each other,
 * so they take turns in a ring, and only the rings have to be merged.
 */
export class Agenda {
  size = 0;
  private readonly rings = new Map<number, Ring>();
  private readonly ringOf: Ring[];
  private readonly after: number[];
  /** The first train of each ring. */
  private readonly heads: CycleHeap;

  constructor(private readonly trains: readonly Train[]) {
    for (const { every, times } of trains)
      if (times > 1 && !this.rings.has(every)) this.rings.set(every, { last: NONE });
    const length = this.rings.size > 0 ? trains.length : 0;
    this.ringOf = new Array(length);
    this.after = new Array(length);
    this.heads = length > 0 ? new CycleHeap(this.rings.size) : NO_HEADS;
  }

  /** Infinity when there is none. */
  get firstCycle(): number {
    return this.heads.firstCycle;
  }

  get firstId(): number {
    return this.heads.firstId;
  }

  /** The train happens after all others of its ring, and less than its `every` after the first. */
  add(id: number): void {
    const { after } = this;
    const { cycle, every } = this.trains[id];
    const ring = this.rings.get(every) as Ring;
    if (ring.last === NONE) {
      after[id] = id;
      this.heads.push(cycle, id);
    } else {
      after[id] = after[ring.last];
      after[ring.last] = id;
    }
    ring.last = id;
    this.ringOf[id] = ring;
    this.size++;
  }

  /** The first train has happened, and has moved on by its `every` or run out. */
  turn(): void {
    const id = this.firstId;
    const [ring, next] = [this.ringOf[id], this.after[id]];
    if (this.trains[id].times > 0) ring.last = id;
    else {
      this.size--;
      if (next === id) ring.last = NONE;
      else this.after[ring.last] = next;
    }
    if (ring.last === NONE) this.heads.removeFirst();
    else this.heads.replaceFirst(this.trains[next].cycle, next);
  }

  /** Ring by ring, each in order. */
  contents(): number[] {
    const ids: number[] = [];
    for (const head of this.heads.contents()) {
      let id = head;
      do {
        ids.push(id);
        id = this.after[id];
      } while (id !== head);
    }
    return ids;
  }

  clear(): void {
    for (const head of this.heads.contents()) this.ringOf[head].last = NONE;
    this.heads.clear();
    this.size = 0;
  }
}

const NO_HEADS = new CycleHeap(0);
