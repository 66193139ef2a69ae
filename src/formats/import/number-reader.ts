import { quote } from "../../model/field-error.js";
import { InputError } from "../../model/input-error.js";
import { MAX_PROCESSES, TOO_MANY_PROCESSES } from "../../model/limits.js";
import { eachLine, type Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { wholeNumber } from "../whole-number.js";

/** Rules such as `*****` or `+++++` that only separate parts of a file, and the words that may close one. */
const RULE = /^[\s*+=-]*(?:(?:EOF|END\s+OF\s+(?:DATA|FILE))[\s*+=-]*)?$/i;

/** The lines that hold more than a comment or a rule. */
export function* significantLines(text: string, options: ReadOptions): Generator<Line, void> {
  for (const line of eachLine(text, options)) if (!RULE.test(line.content)) yield line;
}

/** Whether a line starts with two numbers, as the first line of a project or a shop does. */
export function isHeader({ content }: Line): boolean {
  return /^\s*[\d.-]+\s+[\d.-]+(\s|$)/.test(content);
}

/** A cursor over the space-separated numbers of some lines. It changes line only when told to. */
export class NumberReader {
  line!: Line;
  private text = "";
  private processes = 0;
  /** Where the last word read began. */
  private wordStart = 0;
  /** The next word of this line. */
  private ahead: RegExpExecArray | null = null;
  private readonly words = /[^\s\u200b]+/g;

  constructor(private readonly lines: Iterator<Line, void>) {}

  /** A reader on the first line of figures, after any title. */
  static atHeader(text: string, options: ReadOptions, form: string): NumberReader {
    const reader = new NumberReader(significantLines(text, options));
    let first: Line | undefined;
    while (reader.advance()) {
      first ??= reader.line;
      if (isHeader(reader.line)) return reader;
      if (/^\s*\d+\s*$/.test(reader.text)) break;
    }
    const cause = "the first line of figures is missing";
    throw (
      first?.error(0, cause, form) ??
      new InputError(cause, { file: options.file, line: 1, column: 1, hint: form })
    );
  }

  get atLineEnd(): boolean {
    return this.ahead === null;
  }

  /** Moves to the next line, if there is one. */
  advance(): boolean {
    const next = this.lines.next();
    if (next.done) return false;
    this.line = next.value;
    this.text = this.line.content;
    this.words.lastIndex = 0;
    this.ahead = this.words.exec(this.text);
    return true;
  }

  /** Moves from the end of this line to the next, which is to hold `what`. */
  nextLine(what: string): void {
    this.endLine();
    this.skipLine(what);
  }

  /** Like `nextLine`, whatever is left of this one. */
  skipLine(what: string): void {
    if (!this.advance()) throw this.line.error(this.text.length, `the file ends before ${what}`);
  }

  endLine(): void {
    if (!this.atLineEnd) throw this.error(`unexpected ${quote(this.word())} at the end of the line`);
  }

  endFile(last: string): void {
    if (this.atLineEnd && !this.advance()) return;
    throw this.error(
      `unexpected ${quote(this.word())} after ${last}`,
      "check the counts at the top of the file",
    );
  }

  /** The next word of this line, or "". */
  word(): string {
    const word = this.ahead;
    this.wordStart = word?.index ?? this.text.length;
    if (word) this.ahead = this.words.exec(this.text);
    return word?.[0] ?? "";
  }

  /** Reads the next word of this line if it is this one. */
  accept(word: string): boolean {
    return this.ahead?.[0] === word && this.word() === word;
  }

  /** The next number of this line. */
  number(what: string, min = 0, max = Infinity): number {
    const value = wholeNumber(this.word(), what, this.line, this.wordStart);
    if (value >= min && value <= max) return value;
    throw this.error(`${what} is ${value}`, `expected ${min === max ? min : `${min} to ${max}`}`);
  }

  /** How many of something there are. */
  count(what: string, min = 1): number {
    return this.number(`the number of ${what}`, min, MAX_PROCESSES);
  }

  /** Notes that the file announces this many more processes, before they are read. */
  expectProcesses(count: number): void {
    this.processes += count;
    if (this.processes > MAX_PROCESSES) throw this.error(TOO_MANY_PROCESSES);
  }

  /** The next number, on this line or a later one. */
  wrapped(what: string, min?: number, max?: number): number {
    if (this.atLineEnd) this.nextLine(what);
    return this.number(what, min, max);
  }

  /** A fault in the last word read. */
  error(cause: string, hint?: string): InputError {
    return this.line.error(this.wordStart, cause, hint);
  }
}
