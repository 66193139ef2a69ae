import { InputError } from "../../model/input-error.js";
import { decodeText } from "../decode.js";
import { MAX_LINE_LENGTH } from "../limits.js";
import { Line } from "../line.js";
import { LogGrammar } from "./log-grammar.js";
import { endsLine, matches, type Tail, Tails } from "./tails.js";

/** Takes the launches of a log. */
export interface LogSink<Label> {
  /** Turns the text after `cycle:` into what `launch` wants. Seldom called twice for the same text. */
  label(text: string): Label;
  /** Returns false to stop the reading. */
  launch(cycle: number, label: Label, line: number): boolean;
  isStock?(name: string): boolean;
}

const LF = 10;
const CR = 13;
const DOS_END_OF_FILE = 26;
const SPACE = 32;
const HASH = 35;
const ZERO = 48;
const COLON = 58;

/** Bytes taken in at a time: few enough to stay in the processor's cache. */
const SLICE = 1 << 16;
/** Words are read up to this far past the last line. */
const PADDING = 8;
const STOPPED = -1;

const utf8 = new TextDecoder("utf-8", { fatal: true });

/**
 * Reads a log in UTF-8 or Windows-1252 as it comes. The grammar sees a line only if it is more than
 * indentation, digits and a tail seen before; all others are read from their bytes.
 */
export class LogReader<Label> {
  private readonly grammar: LogGrammar;
  private readonly tails = new Tails<Label>();
  private bytes = new Uint8Array(2 * SLICE);
  private view = new DataView(this.bytes.buffer);
  /** The length of the unfinished line at the start of `bytes`. */
  private kept = 0;
  private lines = 0;
  private launched = false;
  private afterCr = false;

  constructor(
    private readonly sink: LogSink<Label>,
    private readonly file: string | undefined,
  ) {
    this.grammar = new LogGrammar(sink.isStock?.bind(sink));
  }

  /** Returns false once the sink has stopped the reading. */
  push(chunk: Uint8Array): boolean {
    for (let at = 0; at < chunk.length; at += SLICE) {
      if (!this.readSlice(chunk.subarray(at, at + SLICE))) return false;
    }
    return true;
  }

  /** Reads a last line that has no line end. */
  end(): void {
    if (this.bytes[this.kept - 1] === DOS_END_OF_FILE) this.kept--;
    if (this.kept > 0) this.readSlice(Uint8Array.of(LF));
  }

  private readSlice(slice: Uint8Array): boolean {
    const size = this.kept + slice.length;
    this.reserve(size + PADDING);
    const { bytes } = this;
    bytes.set(slice, this.kept);
    bytes[size] = 0;
    let end = size;
    while (end > this.kept && !endsLine(bytes[end - 1])) end--;
    if (end === this.kept) end = 0;

    let at = this.afterCr && bytes[0] === LF ? 1 : 0;
    while (at < end) {
      if (!this.grammar.inStockList) at = this.readKnownLines(at, end);
      if (at !== STOPPED && at < end) at = this.readAnyLine(at);
      if (at === STOPPED) return false;
    }
    this.afterCr = bytes[size - 1] === CR;
    bytes.copyWithin(0, end, size);
    this.kept = size - end;
    this.limitLine(this.kept);
    return true;
  }

  private reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const larger = new Uint8Array(2 * size);
    larger.set(this.bytes.subarray(0, this.kept));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  private limitLine(length: number): void {
    if (length <= MAX_LINE_LENGTH) return;
    const { file, lines } = this;
    throw new InputError(`the line is longer than the limit of ${MAX_LINE_LENGTH} bytes`, {
      file,
      line: lines + 1,
    });
  }

  /** The hot loop. Returns the start of the first line that it cannot read. */
  private readKnownLines(start: number, end: number): number {
    const { bytes, view, sink } = this;
    let { lines } = this;
    let previous: Tail<Label> | undefined;
    while (start < end) {
      let at = start;
      while (bytes[at] === SPACE) at++;
      const firstDigit = at;
      let cycle = 0;
      for (let quad = view.getInt32(at, true); allDigits(quad); quad = view.getInt32(at, true)) {
        cycle = cycle * 10_000 + quadValue(quad);
        at += 4;
      }
      for (; bytes[at] >= ZERO && bytes[at] < COLON; at++) cycle = cycle * 10 + (bytes[at] - ZERO);
      if (at === firstDigit || cycle > Number.MAX_SAFE_INTEGER) break;

      let tail = previous?.successor;
      if (tail === undefined || !matches(tail, view, at)) {
        tail = this.tails.find(view, at);
        if (tail === undefined) break;
        if (previous !== undefined) previous.successor = tail;
      }
      previous = tail;
      start = afterLineEnd(bytes, at + tail.length);
      if (!sink.launch(cycle, tail.label, ++lines)) return STOPPED;
    }
    this.lines = lines;
    return start;
  }

  private readAnyLine(start: number): number {
    const { bytes } = this;
    let end = start;
    while (!endsLine(bytes[end])) end++;
    this.limitLine(end - start);
    this.lines++;
    const raw = bytes.subarray(start, end);
    const launch = end > start && this.grammar.read(this.decode(raw), this.launched);
    if (launch) {
      this.launched = true;
      const label = this.sink.label(launch.label);
      if (!raw.includes(HASH)) this.tails.add(this.view, start + tailStart(raw), end, label);
      if (!this.sink.launch(launch.cycle, label, this.lines)) return STOPPED;
    }
    return afterLineEnd(bytes, end);
  }

  /** The encoding is told line by line, as the first line outside ASCII may come after gigabytes. */
  private decode(raw: Uint8Array): Line {
    const { file, lines: line } = this;
    if (raw.includes(0)) throw new InputError("the line holds binary data, not text", { file, line });
    try {
      return new Line(utf8.decode(raw), line, file);
    } catch {
      return new Line(decodeText(raw, { file }), line, file);
    }
  }
}

/** Where the digits of a launch's cycle end. */
function tailStart(raw: Uint8Array): number {
  let at = raw.indexOf(COLON);
  while (raw[at - 1] < ZERO || raw[at - 1] >= COLON) at--;
  return at;
}

function afterLineEnd(bytes: Uint8Array, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}

/** A byte is a digit if its high half is 3, and still is with 6 added. */
function allDigits(quad: number): boolean {
  return ((quad & 0xf0f0f0f0) | (((quad + 0x06060606) & 0xf0f0f0f0) >>> 4)) === 0x33333333;
}

/** The number that four digits spell, the first in the lowest byte. */
function quadValue(quad: number): number {
  const pairs = Math.imul(quad & 0x0f0f0f0f, 10 * 256 + 1) >>> 8;
  return Math.imul(pairs & 0x00ff00ff, 100 * 65536 + 1) >>> 16;
}
