import { Ints, Longs, newInts, newLongs, reserve } from "../../common/memory";
import { keyOf } from "../../common/sort";
import { spend } from "../../common/work";

const NOT_WAITING = i32.MIN_VALUE;

/**
 * The views whose edges have yet to be relaxed, the one that has risen most first. That is Dijkstra's order,
 * in which each is relaxed once (Cotton and Maler, "Fast and flexible difference constraint propagation", 2006).
 */
export class Frontier {
  /** A view is in the heap once for each time that it rose. */
  private heap: Longs = newLongs(64);
  private size: i32 = 0;
  /** By view: its bound when its edges were last relaxed. */
  private bases: Ints = newInts(0);

  cover(views: i32): void {
    const known = this.bases.length;
    if (views > known) this.bases = reserve<i32>(this.bases, views).fill(NOT_WAITING, known);
  }

  add(view: i32, oldBound: i32, bound: i32): void {
    if (this.bases[view] === NOT_WAITING) this.bases[view] = oldBound;
    if (this.size === this.heap.length) this.heap = reserve<i64>(this.heap, this.size + 1);
    const heap = this.heap;
    const base = this.bases[view];
    const key = keyOf(base - bound, view & 1 ? 0x7fffffff - view : view);
    let place = this.size++;
    for (; place > 0 && heap[(place - 1) >> 1] > key; place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1];
    heap[place] = key;
    spend(12);
  }

  /** -1 if none is waiting. */
  take(): i32 {
    while (this.size > 0) {
      const view = viewIn(this.heap[0]);
      this.dropTop();
      if (this.bases[view] === NOT_WAITING) continue;
      this.bases[view] = NOT_WAITING;
      return view;
    }
    return -1;
  }

  clear(): void {
    while (this.size > 0) this.bases[viewIn(this.heap[--this.size])] = NOT_WAITING;
  }

  private dropTop(): void {
    const heap = this.heap;
    const size = --this.size;
    const key = heap[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) child++;
      if (heap[child] >= key) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = key;
    spend(10 + 5 * (32 - clz(place)));
  }
}

/** Among equals, lower bounds go from older variables to newer ones, and upper bounds the other way. */
function viewIn(key: i64): i32 {
  return <i32>key > 0x3fffffff ? 0x7fffffff - <i32>key : <i32>key;
}
