// A compiled form arrives as one run of numbers from src/compile/stream.ts, and is read in the same order.

import { Floats, newFloats } from "./memory";

let stream: Floats = newFloats(0);
let position = 0;

export function open(numbers: Floats): void {
  stream = numbers;
  position = 0;
}

export function float(): f64 {
  return stream[position++];
}

export function int(): i32 {
  return <i32>float();
}

export function flag(): bool {
  return float() !== 0;
}

export function floats(): Floats {
  const values = newFloats(int());
  for (let i = 0; i < values.length; i++) values[i] = float();
  return values;
}

export function list<T>(): StaticArray<T> {
  const items = new StaticArray<T>(int());
  for (let i = 0; i < items.length; i++) items[i] = instantiate<T>();
  return items;
}
