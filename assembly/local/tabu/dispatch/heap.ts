import { Longs, newLongs, reserve } from "../../../common/memory";
import { spend } from "../../../common/work";

/** A binary heap that gives its least key first. */
export class Heap {
  size: i32 = 0;
  private keys: Longs = newLongs(4);

  get least(): i64 {
    return this.keys[0];
  }

  push(key: i64): void {
    const keys = reserve<i64>(this.keys, this.size + 1);
    let at = this.size++;
    for (; at > 0 && keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) keys[at] = keys[(at - 1) >> 1];
    keys[at] = key;
    this.keys = keys;
    spend(10);
  }

  pop(): i64 {
    const keys = this.keys;
    const least = keys[0];
    const key = keys[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      at = child;
    }
    keys[at] = key;
    spend(4 * (33 - clz(this.size)));
    return least;
  }
}
