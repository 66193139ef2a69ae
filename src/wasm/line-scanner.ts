import { base64 } from "./generated/release/log-scan.js";
import { Instance, type Pointer } from "./instance.js";

interface Exports {
  learn(start: Pointer, length: number, label: number): void;
  scan(start: Pointer, end: Pointer, cycles: Pointer, labels: Pointer, room: number): Pointer;
  scanned(): number;
}

/** Where launches are gathered, from `size` on. */
interface Launches {
  readonly cycles: Float64Array;
  readonly labels: Int32Array;
  size: number;
}

/** The engine reads whole vectors, so it may go this far past the last line. */
const OVERRUN = 32;
/** Few enough to stay in the processor's cache. */
const LINES_AT_ONCE = 1 << 12;

/** Reads the lines of a log that are no more than indentation, digits and a tail that it has learnt. */
export class LineScanner {
  private readonly core = new Instance<Exports>(base64);
  private readonly cycles = this.core.exports.newFloats(LINES_AT_ONCE);
  private readonly labels = this.core.exports.newInts(LINES_AT_ONCE);
  private text: Pointer = 0;
  private room = 0;
  private length = 0;

  /** Takes whole lines. The positions given to the other methods are within them. */
  load(lines: Uint8Array): void {
    const { exports } = this.core;
    if (lines.length > this.room) {
      this.room = 2 * lines.length;
      this.text = exports.newInts(Math.ceil((this.room + OVERRUN) / 4));
    }
    this.length = lines.length;
    new Uint8Array(exports.memory.buffer).set(lines, this.text);
  }

  /** From now on, a cycle that is followed by the bytes from `start` to `end` is a launch of `label`. */
  learn(start: number, end: number, label: number): void {
    this.core.exports.learn(this.text + start, end - start, label);
  }

  /** Returns the start of the first line that it cannot read, or for which there is no room. */
  scan(start: number, into: Launches): number {
    const { core, text, cycles, labels } = this;
    for (;;) {
      const room = Math.min(LINES_AT_ONCE, into.cycles.length - into.size);
      start = core.exports.scan(text + start, text + this.length, cycles, labels, room) - text;
      const lines = core.exports.scanned();
      if (lines === 0) return start;
      into.cycles.set(core.floats(cycles, lines), into.size);
      into.labels.set(core.ints(labels, lines), into.size);
      into.size += lines;
      if (lines < room) return start;
    }
  }
}
