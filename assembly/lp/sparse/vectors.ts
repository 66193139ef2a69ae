import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";

/** Sparse vectors, one after another: list `l` owns the entries from `starts[l]` to `starts[l + 1]`. */
export class Vectors {
  starts: Ints = newInts(16);
  indices: Ints = newInts(16);
  values: Floats = newFloats(16);
  count: i32 = 0;
  /** The entries in all. */
  size: i32 = 0;

  clear(): void {
    this.count = 0;
    this.size = 0;
  }

  /** Adds to the list that is being built. */
  add(index: i32, value: f64): void {
    if (this.size === this.indices.length) this.makeRoom(this.size + 1);
    this.indices[this.size] = index;
    this.values[this.size++] = value;
  }

  endList(): void {
    this.starts = reserve<i32>(this.starts, this.count + 2);
    this.starts[++this.count] = this.size;
  }

  /** dense += factor * list */
  addTo(dense: Floats, list: i32, factor: f64): void {
    const indices = this.indices;
    const values = this.values;
    for (let at = this.starts[list], end = this.starts[list + 1]; at < end; at++)
      dense[indices[at]] += factor * values[at];
  }

  dot(list: i32, dense: Floats): f64 {
    const indices = this.indices;
    const values = this.values;
    let sum: f64 = 0;
    for (let at = this.starts[list], end = this.starts[list + 1]; at < end; at++)
      sum += values[at] * dense[indices[at]];
    return sum;
  }

  lengthOf(list: i32): i32 {
    return this.starts[list + 1] - this.starts[list];
  }

  /** Overwrites `target` with a list for each index below `width`, and returns it. */
  transposeInto(target: Vectors, width: i32): Vectors {
    target.makeRoom(this.size);
    target.starts = reserve<i32>(target.starts, width + 1).fill(0);
    target.count = width;
    target.size = this.size;
    const starts = target.starts;
    for (let at = 0; at < this.size; at++) starts[this.indices[at]]++;
    for (let index = 0; index < width; index++) starts[index + 1] += starts[index];
    for (let list = this.count - 1; list >= 0; list--) {
      for (let at = this.starts[list]; at < this.starts[list + 1]; at++) {
        const place = --starts[this.indices[at]];
        target.indices[place] = list;
        target.values[place] = this.values[at];
      }
    }
    return target;
  }

  private makeRoom(size: i32): void {
    this.indices = reserve<i32>(this.indices, size);
    this.values = reserve<f64>(this.values, size);
  }
}
