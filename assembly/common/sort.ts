import { Longs } from "./memory";

/** Sorts the first `length` keys, least first, in place: Shell sort with gaps that shrink by 2.25. */
export function sortLongs(keys: Longs, length: i32): void {
  for (let gap = length; gap > 1; ) {
    gap = gap < 5 ? 1 : <i32>((<i64>gap * 4) / 9) | 1;
    for (let i = gap; i < length; i++) {
      const key = keys[i];
      let at = i;
      for (; at >= gap && keys[at - gap] > key; at -= gap) keys[at] = keys[at - gap];
      keys[at] = key;
    }
  }
}

/** A key that sorts by `rank` and carries `item`, which is not negative. `<i32>key` gives the item back. */
export function keyOf(rank: i32, item: i32): i64 {
  return ((<i64>rank) << 32) | <i64>item;
}
