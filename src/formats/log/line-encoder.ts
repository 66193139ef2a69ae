import type { Launch } from "../../model/result.js";
import { launchLabel } from "../launch-label.js";
import { Timeline } from "./timeline.js";

const encoder = new TextEncoder();

/** Lines are stored a word at a time, so a store may reach this far past a line's end. */
const OVERRUN = 16;
const MAX_DIGITS = 16;
/** From this count on, equal lines are copied rather than formatted. */
const COPY_FROM = 16;

/** The ASCII digits of 0000 to 9999, each as a little-endian word. */
const QUADS = new Int32Array(10_000);
let quadsKnown = 0;

/** A short log needs only the start of the table, and start-up time counts there. */
function extendQuads(limit: number): void {
  for (; quadsKnown < Math.min(limit, QUADS.length); quadsKnown++) {
    const n = quadsKnown;
    QUADS[n] =
      0x30303030 + ((n / 1000) | 0) + (((n / 100) % 10) << 8) + (((n / 10) % 10) << 16) + ((n % 10) << 24);
  }
}

/** Turns launches into the bytes of their `cycle:name` lines, with no string or object for a line. */
export class LineEncoder {
  /** The room that `fill` needs past its limit. */
  readonly margin: number;

  private readonly timeline: Timeline;
  private size = 0;
  private at = 0;
  /** Lines of the occurrence `at` that are written already. */
  private done = 0;

  /** By entry. */
  private readonly counts: Float64Array;
  private readonly firstWords: Int32Array;
  private readonly lengths: Int32Array;
  /** Every `:name\n`, eight bytes to a number. No UTF-8 text reads as NaN, so the bits survive. */
  private readonly words: Float64Array;

  // Cycles from `base` up to `ceiling` have the same width, and the same digits before the last eight.
  private base = 0;
  private ceiling = 0;
  private lead = 0;
  private leadWidth = 0;
  private middleWidth = 0;
  private lowWidth = 0;

  constructor(launches: readonly Launch[]) {
    this.timeline = new Timeline(launches);
    this.counts = new Float64Array(launches.length);
    this.firstWords = new Int32Array(launches.length);
    this.lengths = new Int32Array(launches.length);
    const known = new Map<string, { firstWord: number; length: number }>();
    const words: number[] = [];
    let longest = 0;
    for (let entry = 0; entry < launches.length; entry++) {
      const label = launchLabel(launches[entry]);
      let stored = known.get(label);
      if (!stored) {
        stored = { firstWord: words.length, length: appendWords(words, `:${label}\n`) };
        known.set(label, stored);
        longest = Math.max(longest, stored.length);
      }
      this.counts[entry] = launches[entry].count;
      this.firstWords[entry] = stored.firstWord;
      this.lengths[entry] = stored.length;
    }
    this.words = Float64Array.from(words);
    this.margin = MAX_DIGITS + longest + OVERRUN;
  }

  /** Writes whole lines from `position` on. Returns where they end: short of `limit` when none is left. */
  fill(bytes: Uint8Array, position: number, limit: number): number {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    while (position < limit) {
      if (this.at === this.size) {
        this.at = 0;
        this.size = this.timeline.read();
        if (this.size === 0) break;
      }
      const cycle = this.timeline.cycles[this.at];
      if (cycle >= this.ceiling) this.enterRange(cycle);
      position = this.writeLines(view, bytes, position, limit);
    }
    return position;
  }

  private enterRange(cycle: number): void {
    const digits = String(cycle);
    const lead: number[] = [];
    this.leadWidth = appendWords(lead, digits.slice(0, -8));
    this.lead = lead[0];
    this.lowWidth = Math.min(digits.length, 4);
    this.middleWidth = digits.length - this.leadWidth - this.lowWidth;
    this.base = cycle - (cycle % 1e8);
    this.ceiling = Math.min(10 ** digits.length, this.base + 1e8);
    extendQuads(this.ceiling);
  }

  /** The hot loop: goes on until the block, the range of cycles or the room ends. */
  private writeLines(view: DataView, bytes: Uint8Array, position: number, limit: number): number {
    const { cycles, entries } = this.timeline;
    const { counts, firstWords, lengths, words, size, base, ceiling, lead } = this;
    const { leadWidth, middleWidth, lowWidth } = this;
    const middleShift = 32 - 8 * middleWidth;
    const lowShift = 32 - 8 * lowWidth;
    let { at, done } = this;
    while (at < size && position < limit && cycles[at] < ceiling) {
      const start = position;
      const entry = entries[at];
      const rest = (cycles[at] - base) | 0;
      const middle = (rest / 10_000) | 0;
      view.setFloat64(position, lead, true);
      position += leadWidth;
      view.setInt32(position, QUADS[middle] >> middleShift, true);
      position += middleWidth;
      view.setInt32(position, QUADS[rest - middle * 10_000] >> lowShift, true);
      position += lowWidth;

      let word = firstWords[entry];
      const end = position + lengths[entry];
      do {
        view.setFloat64(position, words[word], true);
        view.setFloat64(position + 8, words[word + 1], true);
        word += 2;
        position += 16;
      } while (position < end);
      position = end;

      const count = counts[entry];
      if (count >= COPY_FROM) {
        const copies = Math.min(count - done - 1, Math.ceil((limit - end) / (end - start)));
        position = repeatLine(bytes, start, end, copies);
        done += (position - end) / (end - start);
      }
      if (++done >= count) {
        at++;
        done = 0;
      }
    }
    this.at = at;
    this.done = done;
    return position;
  }
}

/** Appends `text` in pairs of words, padded with zeros. Returns its length in bytes. */
function appendWords(words: number[], text: string): number {
  const bytes = encoder.encode(text);
  const padded = new Uint8Array(Math.max(1, Math.ceil(bytes.length / 16)) * 16);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  for (let at = 0; at < padded.length; at += 8) words.push(view.getFloat64(at, true));
  return bytes.length;
}

/** Adds `copies` of the line from `start` to `end` by doubling. Returns the new end. */
function repeatLine(bytes: Uint8Array, start: number, end: number, copies: number): number {
  const last = end + copies * (end - start);
  while (end < last) {
    const length = Math.min(end - start, last - end);
    bytes.copyWithin(end, start, start + length);
    end += length;
  }
  return end;
}
