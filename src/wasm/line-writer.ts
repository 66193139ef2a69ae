import { base64 } from "./generated/release/log.js";
import { Instance, type Pointer } from "./instance.js";

interface Exports {
  setTimes(cycles: Pointer, every: Pointer, times: Pointer): void;
  setTexts(counts: Pointer, addresses: Pointer, lengths: Pointer): void;
  openChunks(length: number, headerLength: number): Pointer;
  nextChunk(): Pointer;
  chunkLength(): number;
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

/** The engine reads whole vectors, so it may go this far past the last tail. */
const OVERRUN = 16;

/** Formats log lines, in time order, in chunks of one size. */
export class LineWriter {
  private readonly core = new Instance<Exports>(base64);

  /** The first chunk starts with `header`, which is shorter than a chunk. */
  constructor(
    { tails, starts, tailOf, counts, cycles, every, times }: LogEntries,
    header: Uint8Array,
    chunk: number,
  ) {
    const { core } = this;
    const address = core.exports.newInts(Math.ceil((tails.length + OVERRUN) / 4)) >>> 0;
    this.bytes(address, tails.length).set(tails);
    core.exports.setTimes(core.putFloats(cycles), core.putFloats(every), core.putFloats(times));
    core.exports.setTexts(
      core.putFloats(counts),
      core.putInts(tailOf.map((tail) => address + starts[tail])),
      core.putInts(tailOf.map((tail) => starts[tail + 1] - starts[tail])),
    );
    this.bytes(core.exports.openChunks(chunk, header.length), header.length).set(header);
  }

  /** The next chunk, which lasts until the one after it is asked for. Only the last is short, and it may be empty. */
  next(): Uint8Array<ArrayBuffer> {
    const { nextChunk, chunkLength } = this.core.exports;
    return this.bytes(nextChunk(), chunkLength());
  }

  private bytes(address: Pointer, length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.core.exports.memory.buffer, address >>> 0, length);
  }
}
