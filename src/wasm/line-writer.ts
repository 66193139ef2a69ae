import { base64 } from "./generated/release/log.js";
import { Instance, type Pointer } from "./instance.js";

interface Exports {
  setUp(counts: Pointer, tails: Pointer, lengths: Pointer, blockCapacity: number): void;
  beginBlock(cycles: Pointer, entries: Pointer, size: number, rounds: number, period: number): void;
  writeLines(at: Pointer, limit: Pointer): Pointer;
}

/** What the lines of a schedule's entries say after their cycle. */
export interface LineTexts {
  /** Each different `:name\n`. */
  tails: Uint8Array[];
  /** By entry: the index of its tail, and how many lines it takes each time. */
  tailOf: Int32Array;
  counts: Float64Array;
}

const MAX_DIGITS = 16;
/** The engine reads and writes whole vectors, so it may go this far past a line's end. */
const OVERRUN = 16;

/** Formats log lines into a buffer of its own. Its memory never grows once it is made. */
export class LineWriter {
  readonly buffer: Uint8Array<ArrayBuffer>;
  private readonly core = new Instance<Exports>(base64);
  private readonly cycles: Pointer;
  private readonly entries: Pointer;

  /** The buffer is full at `chunk` bytes, but the last line may pass that. */
  constructor(
    { tails, tailOf, counts }: LineTexts,
    blockCapacity: number,
    private readonly chunk: number,
  ) {
    const { core } = this;
    const addresses = tails.map((tail) => {
      const address = this.allocate(tail.length);
      this.bytes(address, tail.length).set(tail);
      return address;
    });
    this.cycles = core.exports.newFloats(blockCapacity);
    this.entries = core.exports.newInts(blockCapacity);
    core.exports.setUp(
      core.putFloats(counts),
      core.putInts(tailOf.map((tail) => addresses[tail])),
      core.putInts(tailOf.map((tail) => tails[tail].length)),
      blockCapacity,
    );
    const room = chunk + MAX_DIGITS + tails.reduce((most, { length }) => Math.max(most, length), 0);
    this.buffer = this.bytes(this.allocate(room), room);
  }

  /** Takes a block of occurrences in time order, which happen `rounds` times, `period` cycles apart. */
  begin(cycles: Float64Array, entries: Int32Array, rounds: number, period: number): void {
    this.core.floats(this.cycles).set(cycles);
    this.core.ints(this.entries).set(entries);
    this.core.exports.beginBlock(this.cycles, this.entries, cycles.length, rounds, period);
  }

  /** Adds lines to the buffer from `size` on. Returns its new size: short of full when the block is done. */
  write(size: number): number {
    const { byteOffset } = this.buffer;
    return (this.core.exports.writeLines(byteOffset + size, byteOffset + this.chunk) >>> 0) - byteOffset;
  }

  private allocate(length: number): Pointer {
    return this.core.exports.newInts(Math.ceil((length + OVERRUN) / 4)) >>> 0;
  }

  private bytes(address: Pointer, length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.core.exports.memory.buffer, address, length);
  }
}
