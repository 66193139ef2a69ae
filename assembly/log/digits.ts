/** The ASCII digits of 0000 to 9999, the first in the lowest byte. At a fixed address, a look-up is one load. */
const QUADS = memory.data(4 * 10_000);
const QUAD: i64 = 10_000;
const EIGHT_DIGITS: u64 = 100_000_000;

/** The cycles from `base` up to `ceiling` have one width, and the same digits before their last four. */
export class Range {
  base: i64 = 0;
  ceiling: i64 = 0;
  lead: v128 = i64x2.splat(0);
  leadWidth: usize = 0;
  restWidth: usize = 0;
  /** The least number with more digits than the range's. */
  wider: i64 = 1;

  /** `cycle` is later than any before. */
  enter(cycle: i64): void {
    for (; this.wider <= max(1, cycle); this.wider *= 10) {
      if (this.restWidth < 4) this.restWidth++;
      else this.leadWidth++;
    }
    const lead = <u64>(cycle / QUAD);
    this.base = <i64>lead * QUAD;
    this.ceiling = min(this.wider, this.base + QUAD);
    const high = lead / EIGHT_DIGITS;
    const digits = i64x2(eightDigits(<u32>high), eightDigits(<u32>(lead - high * EIGHT_DIGITS)));
    const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    this.lead = i8x16.swizzle(digits, i8x16.add(places, i8x16.splat(<i8>(16 - this.leadWidth))));
  }
}

export function setUpDigits(): void {
  for (let n = 0; n < 100; n++) store<u32>(4 * n, 0x30303030 + ((n / 10) << 16) + ((n % 10) << 24), QUADS);
  for (let high = 1; high < 100; high++) {
    const pair = (fourDigits(high) >> 16) & 0x0f0f;
    for (let low = 0; low < 100; low++) store<u32>(4 * (100 * high + low), fourDigits(low) + pair, QUADS);
  }
}

/** With leading zeros, the first digit in the lowest byte. */
export function fourDigits(value: u32): u32 {
  return load<u32>(4 * value, QUADS);
}

/** The shift that leaves the last `width` of four digits. */
export function zeroBits(width: usize): u32 {
  return 32 - 8 * <u32>width;
}

function eightDigits(value: u32): u64 {
  const high = value / 10_000;
  return <u64>fourDigits(high) | ((<u64>fourDigits(value - high * 10_000)) << 32);
}
