// SplitMix64: a stream that depends on the seed alone, on every machine.

let state: u64 = 0;

export function seedRandom(seed: u32): void {
  state = <u64>seed * 0xd1342543de82ef95;
}

/** Spreads the bits of `value`; also serves as a hash. */
export function scramble(value: u64): u64 {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

function nextBits(): u64 {
  state += 0x9e3779b97f4a7c15;
  return scramble(state);
}

/** Uniform in [0, limit). */
export function randomBelow(limit: i32): i32 {
  return <i32>(((nextBits() >> 32) * <u64>limit) >> 32);
}

/** Uniform in [0, 1). */
export function randomUnit(): f64 {
  return <f64>(nextBits() >> 11) / 9007199254740992.0;
}

export function chance(probability: f64): bool {
  return randomUnit() < probability;
}
