// An instance serves one search and is then dropped whole, so nothing is ever freed.

export type Ints = StaticArray<i32>;
export type Longs = StaticArray<i64>;
export type Floats = StaticArray<f64>;

/** The largest quantity or cycle that the host's numbers hold exactly. */
export const MAX_EXACT: i64 = 9007199254740991;

export function newInts(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function newLongs(length: i32): Longs {
  return new StaticArray<i64>(length);
}

export function newFloats(length: i32): Floats {
  return new StaticArray<f64>(length);
}

/** Quantities cross the boundary as doubles. Infinity becomes `MAX_EXACT`. */
export function toLong(value: f64): i64 {
  return value >= <f64>MAX_EXACT ? MAX_EXACT : <i64>value;
}

export function toLongs(values: Floats): Longs {
  const longs = newLongs(values.length);
  for (let i = 0; i < values.length; i++) longs[i] = toLong(values[i]);
  return longs;
}

export function copy<T>(target: StaticArray<T>, source: StaticArray<T>, length: i32): void {
  assert(length <= target.length && length <= source.length);
  memory.copy(changetype<usize>(target), changetype<usize>(source), (<usize>length) << alignof<T>());
}

/** `array` if it holds `length` items, otherwise a larger array with the same contents. */
export function reserve<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  if (length <= array.length) return array;
  const larger = new StaticArray<T>(max(length, array.length * 2));
  copy<T>(larger, array, array.length);
  return larger;
}
