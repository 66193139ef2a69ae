/** Writes a compiled form as one run of numbers, which assembly/common/input.ts reads. */
export class Stream {
  private buffer = new Float64Array(256);
  private length = 0;

  get numbers(): Float64Array {
    return this.buffer.subarray(0, this.length);
  }

  put(...values: (number | boolean)[]): this {
    if (this.length + values.length > this.buffer.length) {
      const larger = new Float64Array(4 * this.buffer.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    for (let at = 0; at < values.length; at++) this.buffer[this.length++] = +values[at];
    return this;
  }

  list<Item>(items: readonly Item[], write: (item: Item, stream: Stream) => unknown): this {
    this.put(items.length);
    for (const item of items) write(item, this);
    return this;
  }

  floats(values: readonly number[]): this {
    return this.list(values, (value) => this.put(value));
  }
}
