// Loops over doubles, two at a time.

import { Floats } from "./memory";

export function address(array: Floats, index: i32): usize {
  assert(index >= 0 && index <= array.length);
  return changetype<usize>(array) + ((<usize>index) << 3);
}

export function dot(a: usize, b: usize, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; length >= 4; length -= 4, a += 32, b += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(b)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; length > 0; length--, a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

/** target += factor * source */
export function addScaled(target: usize, source: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (; length >= 2; length -= 2, target += 16, source += 16) {
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(factors, v128.load(source))));
  }
  if (length > 0) store<f64>(target, load<f64>(target) + factor * load<f64>(source));
}

/** The least of base + factor * slope, over an even `length`. */
export function leastAlong(base: usize, slope: usize, factor: f64, length: i32): f64 {
  const factors = f64x2.splat(factor);
  let least = f64x2.splat(Infinity);
  for (; length > 0; length -= 2, base += 16, slope += 16) {
    least = f64x2.pmin(least, f64x2.add(v128.load(base), f64x2.mul(factors, v128.load(slope))));
  }
  return lesser(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}

export function clear(array: Floats, length: i32): void {
  memory.fill(changetype<usize>(array), 0, address(array, length) - changetype<usize>(array));
}

// The built-in min and max are several times slower, for the sake of NaN and -0.
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
