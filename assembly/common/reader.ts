// Reads the run of numbers that src/wasm/pack.ts writes.

import { Floats, Ints, newFloats, newInts } from "./memory";

/** A sparse matrix: list `n` owns the entries from `offsets[n]` up to `offsets[n + 1]`. */
export class Lists {
  constructor(
    readonly offsets: Ints,
    readonly indices: Ints,
    readonly values: Floats,
  ) {}

  get length(): i32 {
    return this.offsets.length - 1;
  }

  start(list: i32): i32 {
    return this.offsets[list];
  }

  end(list: i32): i32 {
    return this.offsets[list + 1];
  }
}

export class Reader {
  private next: i32 = 0;

  constructor(private readonly numbers: Floats) {}

  get isAtEnd(): bool {
    return this.next === this.numbers.length;
  }

  number(): f64 {
    return this.numbers[this.next++];
  }

  floats(): Floats {
    const values = newFloats(<i32>this.number());
    for (let at = 0; at < values.length; at++) values[at] = this.number();
    return values;
  }

  ints(): Ints {
    const values = newInts(<i32>this.number());
    for (let at = 0; at < values.length; at++) values[at] = <i32>this.number();
    return values;
  }

  lists(): Lists {
    const offsets = this.ints();
    const indices = this.ints();
    return new Lists(offsets, indices, this.floats());
  }
}
