import { Ints, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";

/** A binary heap of numbers, least first. */
export class Heap {
  size: i32 = 0;
  private items: Ints = newInts(4);

  push(item: i32): void {
    const items = reserve<i32>(this.items, this.size + 1);
    this.items = items;
    let at = this.size++;
    for (; at > 0 && items[(at - 1) >> 1] > item; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): i32 {
    const items = this.items;
    const least = items[0];
    const moved = items[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && items[child + 1] < items[child]) child++;
      if (items[child] >= moved) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = moved;
    spend(10 + 4 * (32 - clz(this.size)));
    return least;
  }
}
