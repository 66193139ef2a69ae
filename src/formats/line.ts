import { InputError } from "../model/input-error.js";
import { MAX_LINE_LENGTH } from "../model/limits.js";
import { pacer, type ReadOptions } from "./read-options.js";

/** One line of a text, which knows its place and so can make located errors. */
export class Line {
  constructor(
    readonly text: string,
    /** From 1. */
    readonly number: number,
    readonly file: string | undefined,
  ) {}

  /** The text before any `#`. */
  get content(): string {
    const comment = this.text.indexOf("#");
    return comment < 0 ? this.text : this.text.slice(0, comment);
  }

  /** A fault at index `at` of this line. */
  error(at: number, cause: string, hint?: string): InputError {
    const { file, number: line, text: excerpt } = this;
    return new InputError(cause, { file, line, column: at + 1, excerpt, hint });
  }
}

/** The lines that are not blank. LF, CRLF and CR each end one. */
export function* eachLine(text: string, options: ReadOptions): Generator<Line, void> {
  const reached = pacer(options);
  const next = (character: string, from: number): number => {
    const at = text.indexOf(character, from);
    return at < 0 ? text.length : at;
  };
  let [lf, cr] = [-1, -1];
  for (let start = 0, number = 1; start < text.length; number++) {
    reached(start);
    if (lf < start) lf = next("\n", start);
    if (cr < start) cr = next("\r", start);
    const end = Math.min(lf, cr);
    const raw = text.slice(start, end);
    start = end + (lf === cr + 1 ? 2 : 1);
    if (!raw.trim()) continue;
    const line = new Line(raw, number, options.file);
    if (raw.length > MAX_LINE_LENGTH) {
      throw line.error(MAX_LINE_LENGTH, `the line is longer than the limit of ${MAX_LINE_LENGTH} characters`);
    }
    yield line;
  }
}
