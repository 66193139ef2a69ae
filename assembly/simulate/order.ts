import { Floats, Ints } from "../common/memory";
import { spend } from "../common/work";

/** Fills `order` with the numbers below `length`, lowest key first and ties in their own order (Shell sort). */
export function orderByKey(order: Ints, keys: Floats, length: i32): void {
  for (let at = 0; at < length; at++) order[at] = at;
  for (let gap = length; gap > 1; ) {
    gap = gap < 5 ? 1 : <i32>((<i64>gap * 4) / 9) | 1;
    for (let next = gap; next < length; next++) {
      const item = order[next];
      let at = next;
      for (; at >= gap && comesBefore(item, order[at - gap], keys); at -= gap) order[at] = order[at - gap];
      order[at] = item;
    }
    spend(8 * length);
  }
}

function comesBefore(a: i32, b: i32, keys: Floats): bool {
  return keys[a] < keys[b] || (keys[a] === keys[b] && a < b);
}
