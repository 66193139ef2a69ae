const EIGHT_DIGITS: i64 = 100_000_000;

/** The ASCII digits of 0000 to 9999, the first in the lowest byte. At a fixed address, a look-up is one load. */
const QUADS = memory.data(4 * 10_000);

/** The cycles from `base` up to `ceiling` have one width, and the same digits before their last eight. */
export class Range {
  base: i64 = 0;
  ceiling: i64 = 0;
  lead: u64 = 0;
  leadWidth: usize = 0;
  restWidth: usize = 0;

  enter(cycle: i64): void {
    let width: usize = 1;
    let wider: i64 = 10;
    for (; wider <= cycle; wider *= 10) width++;
    this.base = cycle - (cycle % EIGHT_DIGITS);
    this.ceiling = min(wider, this.base + EIGHT_DIGITS);
    this.restWidth = min<usize>(width, 8);
    this.leadWidth = width - this.restWidth;
    this.lead = eightDigits(<u32>(cycle / EIGHT_DIGITS)) >> zeroBits(this.leadWidth);
  }
}

export function setUpDigits(): void {
  for (let n = 0; n < 100; n++) store<u32>(4 * n, 0x30303030 + ((n / 10) << 16) + ((n % 10) << 24), QUADS);
  for (let high = 1; high < 100; high++) {
    const pair = (quad(high) >> 16) & 0x0f0f;
    for (let low = 0; low < 100; low++) store<u32>(4 * (100 * high + low), quad(low) + pair, QUADS);
  }
}

/** With leading zeros, the first digit in the lowest byte. */
export function eightDigits(value: u32): u64 {
  const high = <u32>((<u64>value * 0xd1b71759) >> 45); // value / 10_000
  return <u64>quad(high) | ((<u64>quad(value - high * 10_000)) << 32);
}

/** The shift that leaves the last `width` of eight digits. */
export function zeroBits(width: usize): u64 {
  return 64 - 8 * width;
}

function quad(value: u32): u32 {
  return load<u32>(4 * value, QUADS);
}
