import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";

let keys: Floats = newFloats(0);
let order: Ints = newInts(0);
let spare: Ints = newInts(0);

/** Room for the keys of the next `sortedByKey`. */
export function sortKeys(size: i32): Floats {
  keys = reserve<f64>(keys, size);
  order = reserve<i32>(order, size);
  spare = reserve<i32>(spare, size);
  return keys;
}

/** The numbers below `size` by rising key, ties in their own order. Valid until the next sort. */
export function sortedByKey(size: i32): Ints {
  for (let i = 0; i < size; i++) order[i] = i;
  for (let width = 1; width < size; width *= 2) {
    for (let from = 0; from < size; from += 2 * width) {
      const middle = min(from + width, size);
      const end = min(middle + width, size);
      for (let at = from, left = from, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && keys[order[left]] <= keys[order[right]]);
        spare[at] = takesLeft ? order[left++] : order[right++];
      }
    }
    const merged = spare;
    spare = order;
    order = merged;
    spend(6 * size);
  }
  return order;
}
