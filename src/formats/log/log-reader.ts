import { InputError } from "../../model/input-error.js";
import { MAX_LINE_LENGTH } from "../../model/limits.js";
import { LineScanner } from "../../wasm/line-scanner.js";
import { decodeText } from "../decode.js";
import { Line } from "../line.js";
import { CAPACITY, LineBlock, type LogSink } from "./line-block.js";
import { LogGrammar } from "./log-grammar.js";
import { PeriodFinder } from "./period-finder.js";

const LF = 10;
const CR = 13;
const DOS_END_OF_FILE = 26;
const ESCAPE = 27;
const HASH = 35;
const ZERO = 48;
const COLON = 58;

/** Bytes taken in at a time: few enough to stay in the processor's cache. */
const SLICE = 1 << 16;

// biome-ignore lint/suspicious/noControlCharactersInRegex: output saved from a terminal has these
const COLOUR = /\x1b\[[\d;]*m/g;

const utf8 = new TextDecoder("utf-8", { fatal: true });

/**
 * Reads a log in UTF-8 or Windows-1252 as it comes. The grammar sees a line only if it is more than
 * indentation, digits and a tail seen before; all others are read from their bytes.
 */
export class LogReader {
  private readonly grammar: LogGrammar;
  private readonly block = new LineBlock();
  private readonly scanner = new LineScanner();
  private readonly periods = new PeriodFinder();
  private bytes = new Uint8Array(2 * SLICE);
  /** The length of the unfinished line at the start of `bytes`. */
  private kept = 0;
  private afterCr = false;

  constructor(
    private readonly sink: LogSink,
    private readonly file: string | undefined,
  ) {
    this.grammar = new LogGrammar(sink);
  }

  /** Returns false once the sink has stopped the reading. */
  push(chunk: Uint8Array): boolean {
    for (let at = 0; at < chunk.length; at += SLICE) {
      if (!this.readSlice(chunk.subarray(at, at + SLICE))) return false;
    }
    return this.flush();
  }

  /** Reads a last line that has no line end. */
  end(): void {
    if (this.bytes[this.kept - 1] === DOS_END_OF_FILE) this.kept--;
    if (this.kept > 0) this.push(Uint8Array.of(LF));
  }

  private readSlice(slice: Uint8Array): boolean {
    const size = this.kept + slice.length;
    this.reserve(size + 1);
    const { bytes } = this;
    bytes.set(slice, this.kept);
    bytes[size] = 0;
    let end = size;
    while (end > this.kept && !endsLine(bytes[end - 1])) end--;
    if (end === this.kept) end = 0;
    if (!this.readLines(end)) return false;
    this.afterCr = bytes[size - 1] === CR;
    bytes.copyWithin(0, end, size);
    this.kept = size - end;
    if (this.kept <= MAX_LINE_LENGTH) return true;
    if (this.flush()) throw this.tooLong();
    return false;
  }

  private reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const larger = new Uint8Array(2 * size);
    larger.set(this.bytes.subarray(0, this.kept));
    this.bytes = larger;
  }

  private readLines(end: number): boolean {
    const { bytes } = this;
    this.scanner.load(bytes.subarray(0, end));
    for (let at = 0; at < end; ) {
      if (!this.grammar.inStockList) at = this.scanner.scan(at, this.block);
      if (at === end) break;
      const wasFull = this.block.size === CAPACITY;
      if (bytes[at] === LF && (at > 0 ? bytes[at - 1] === CR : this.afterCr)) at++;
      else if (!this.flush()) return false;
      else if (!wasFull) at = this.readLine(at);
    }
    return true;
  }

  /** Hands the block over. That comes before any error, as a fault on an earlier line is the first. */
  private flush(): boolean {
    const { block } = this;
    if (block.size === 0) return true;
    block.period = this.periods.find(block);
    if (!this.sink.take(block)) return false;
    block.firstLine += block.size;
    block.size = 0;
    return true;
  }

  /** Reads a line of any form into the empty block. Returns the start of the next. */
  private readLine(start: number): number {
    const { bytes, block } = this;
    let end = start;
    while (!endsLine(bytes[end])) end++;
    if (end - start > MAX_LINE_LENGTH) throw this.tooLong();
    const next = bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
    const raw = bytes.subarray(start, end);
    const launch = end > start && this.grammar.read(this.decode(raw));
    if (!launch) {
      block.firstLine++;
      return next;
    }
    const label = this.sink.label(launch.label);
    if (!raw.includes(HASH) && !raw.includes(ESCAPE)) this.scanner.learn(start + tailStart(raw), end, label);
    block.cycles[0] = launch.cycle;
    block.labels[0] = label;
    block.size = 1;
    return next;
  }

  /** The encoding is told line by line, as the first line outside ASCII may come after gigabytes. */
  private decode(raw: Uint8Array): Line {
    const { file } = this;
    const line = this.block.firstLine;
    if (raw.includes(0)) throw new InputError("the line holds binary data, not text", { file, line });
    try {
      return new Line(utf8.decode(raw).replace(COLOUR, ""), line, file);
    } catch {
      return new Line(decodeText(raw, { file }).replace(COLOUR, ""), line, file);
    }
  }

  private tooLong(): InputError {
    const place = { file: this.file, line: this.block.firstLine };
    return new InputError(`the line is longer than the limit of ${MAX_LINE_LENGTH} bytes`, place);
  }
}

function endsLine(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** Where the digits of a launch's cycle end. */
function tailStart(raw: Uint8Array): number {
  let at = raw.indexOf(COLON);
  while (raw[at - 1] < ZERO || raw[at - 1] >= COLON) at--;
  return at;
}
