// A least-significant-digit radix sort.

import { Longs, newInts } from "../common/memory";

const MOST_DIGIT_BITS = 14;
const starts = newInts(1 << MOST_DIGIT_BITS);

/** Sorts the first `size` keys by their `bits` bits from bit `low` up. Returns the array that they end in. */
export function sortByBits(keys: Longs, spare: Longs, size: i32, low: i32, bits: i32): Longs {
  if (bits <= 0) return keys;
  // More buckets than keys would cost more to clear than they save.
  const mostBits = min(MOST_DIGIT_BITS, 33 - clz(size));
  const passes = (bits + mostBits - 1) / mostBits;
  const digitBits = (bits + passes - 1) / passes;
  sortByDigit(keys, spare, size, low, 1 << digitBits);
  return sortByBits(spare, keys, size, low + digitBits, bits - digitBits);
}

function sortByDigit(from: Longs, to: Longs, size: i32, low: i64, buckets: i32): void {
  const places = starts;
  const mask = buckets - 1;
  memory.fill(changetype<usize>(places), 0, 4 * buckets);
  for (let at = 0; at < size; at++) places[<i32>(from[at] >> low) & mask]++;
  for (let bucket = 0, sum = 0; bucket < buckets; bucket++) {
    const count = places[bucket];
    places[bucket] = sum;
    sum += count;
  }
  for (let at = 0; at < size; at++) {
    const key = from[at];
    const bucket = <i32>(key >> low) & mask;
    const place = places[bucket];
    places[bucket] = place + 1;
    to[place] = key;
  }
}
