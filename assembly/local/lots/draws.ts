import { randomBelow, randomUnit, scramble } from "../../common/random";

/** From 1 to `limit`, each order of magnitude as likely as the next. */
export function anySize(limit: f64): f64 {
  const bits = randomBelow(64 - <i32>clz(<u64>max(limit, 1)));
  return min(max(limit, 1), floor(<f64>((<u64>1) << bits) * (1 + randomUnit())));
}

/** One of the bits that are set. */
export function anyBit(bits: u32): u32 {
  for (let left = randomBelow(popcnt(bits)); left > 0; left--) bits &= bits - 1;
  return bits & (0 - bits);
}

export function someBits(): u32 {
  return <u32>scramble(randomBelow(i32.MAX_VALUE));
}
