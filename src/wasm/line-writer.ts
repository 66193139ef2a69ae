import { base64 } from "./generated/release/log.js";
import { Instance, type Pointer } from "./instance.js";

interface Exports {
  setTimes(cycles: Pointer, every: Pointer, times: Pointer): void;
  setTexts(counts: Pointer, addresses: Pointer, lengths: Pointer): void;
  writeLines(at: Pointer, limit: Pointer): Pointer;
}

/** A schedule's entries, as a log needs them. */
export interface LogEntries {
  /** Each different `:name\n`, one after another; where each starts, and the last ends. */
  tails: Uint8Array;
  starts: Int32Array;
  /** By entry: the index of its tail, and how many lines it takes each time. */
  tailOf: Int32Array;
  counts: Float64Array;
  /** By entry: it happens `times` times from its cycle on, `every` cycles apart. */
  cycles: Float64Array;
  every: Float64Array;
  times: Float64Array;
}

const MAX_DIGITS = 16;
/** The engine reads and writes whole vectors, so it may go this far past a line's end. */
const OVERRUN = 16;

/** Formats log lines, in time order, into a buffer of its own. Its memory never grows once it is made. */
export class LineWriter {
  readonly buffer: Uint8Array<ArrayBuffer>;
  private readonly core = new Instance<Exports>(base64);

  /** The buffer is full at `chunk` bytes, but the last line may pass that. */
  constructor(
    { tails, starts, tailOf, counts, cycles, every, times }: LogEntries,
    private readonly chunk: number,
  ) {
    const { core } = this;
    const address = this.allocate(tails.length);
    this.bytes(address, tails.length).set(tails);
    const lengths = tailOf.map((tail) => starts[tail + 1] - starts[tail]);
    core.exports.setTimes(core.putFloats(cycles), core.putFloats(every), core.putFloats(times));
    core.exports.setTexts(
      core.putFloats(counts),
      core.putInts(tailOf.map((tail) => address + starts[tail])),
      core.putInts(lengths),
    );
    const room = chunk + MAX_DIGITS + lengths.reduce((most, length) => Math.max(most, length), 0);
    this.buffer = this.bytes(this.allocate(room), room);
  }

  /** Adds lines to the buffer from `size` on. Returns its new size: short of full when the log is done. */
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
