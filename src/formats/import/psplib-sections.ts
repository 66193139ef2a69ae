import { InputError } from "../../model/input-error.js";
import { MAX_PROCESSES, TOO_MANY_PROCESSES } from "../../model/limits.js";
import type { Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { wholeNumber } from "../whole-number.js";
import { NumberReader, significantLines } from "./number-reader.js";

export const PRECEDENCE = "PRECEDENCE RELATIONS";
export const REQUESTS = "REQUESTS/DURATIONS";
export const AVAILABILITIES = "RESOURCEAVAILABILITIES";
const SECTIONS = [PRECEDENCE, REQUESTS, AVAILABILITIES];

/** The file cut at its headings. What comes before the first holds `name : value` fields. */
export class Sections {
  private readonly preamble: Line[] = [];
  /** Each starts with its heading. */
  private readonly tables = new Map<string, Line[]>();
  private last: Line | undefined;

  constructor(
    text: string,
    private readonly options: ReadOptions,
  ) {
    const headings = new Map(SECTIONS.map((title) => [letters(title), title]));
    let current = this.preamble;
    for (const line of significantLines(text, options)) {
      const title = isRow(line) ? undefined : headings.get(letters(line.content));
      if (title && this.tables.has(title)) throw line.error(0, `a second ${title} section`);
      if (title) {
        current = [];
        this.tables.set(title, current);
      }
      // No section has more than a row for each process, under its two lines of titles.
      if (current.push(line) > MAX_PROCESSES + 2) throw line.error(0, TOO_MANY_PROCESSES);
      this.last = line;
    }
  }

  field(name: string, min: number): number {
    const found = this.find(name);
    if (!found) throw this.missing(`"${name}" line`);
    if (found.value < min) throw found.line.error(found.at, `the number of ${name} is ${found.value}`);
    return found.value;
  }

  optionalField(name: string, supported: number, cause: string): void {
    const found = this.find(name);
    if (found && found.value !== supported) throw found.line.error(found.at, cause);
  }

  /** A reader on the first row of a section, past its column titles. */
  table(title: string): NumberReader {
    const lines = this.tables.get(title);
    if (!lines) throw this.missing(`${title} section`);
    const first = lines.findIndex(isRow);
    if (first < 0) throw lines[0].error(0, `${title} has no rows`);
    const reader = new NumberReader(lines.slice(first).values());
    reader.advance();
    return reader;
  }

  private find(name: string): { value: number; line: Line; at: number } | undefined {
    const line = this.preamble.find(
      ({ content }) => letters(content).startsWith(letters(name)) && content.includes(":"),
    );
    if (!line) return undefined;
    const rest = line.content.slice(line.content.indexOf(":") + 1).trimStart();
    const at = line.content.length - rest.length;
    return { value: wholeNumber(rest.split(/\s/, 1)[0], `the number of ${name}`, line, at), line, at };
  }

  private missing(what: string): InputError {
    const cause = `the file has no ${what}`;
    const { last } = this;
    return (
      last?.error(last.text.length, cause) ??
      new InputError(cause, { file: this.options.file, line: 1, column: 1 })
    );
  }
}

function isRow({ content }: Line): boolean {
  return /^\s*-?\d/.test(content);
}

/** Headings differ between generators in case, spacing and punctuation. */
function letters(text: string): string {
  return text.replace(/[^a-z]/gi, "").toLowerCase();
}
