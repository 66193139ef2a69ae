import type { InputError } from "../../model/input-error.js";
import type { Line } from "../line.js";
import { wholeNumber } from "../whole-number.js";
import type { LogSink } from "./line-block.js";

const INVISIBLE = /^[\s\u200b\u2060]|[\s\u200b\u2060]$/;
const SPACE = /[\s\u200b\u2060]/;
const CONTROL = /[^\t -~\xa0-\uffff]/;
const LAUNCH = "a launch is written cycle:process, as in 10:build; start any other line with #";

/** A heading is any line made of these words alone, such as `Main walk` or `Processes scheduled:`. */
const HEADING_WORD =
  /^(?:main|walk|process(?:es)?|scheduled?|trace|log|launches|executed|none|stocks?|resources?|final|initial|remaining|left|end|of)$/;
/** Whole lines that solvers print among their launches: the end, krpsim's greetings, and rules. */
const LAST_LINE = /^no more process(?:es)? (?:doable|possible)\b[^:]*(?::\s*\d+\.?)?$/i;
const CHATTER = /^(?:nice file\b.*\bto optimi[sz]e\.?|evaluating[\s.]*(?:done\.?)?|[-=*_\s]+)$/i;

/** A comment to other readers: `# variable overtime = 3`. */
const VARIABLE = /^#\s*variable\s([^#]+)=\s*(-?\d{1,16})$/;

/** Longer lines are launches or errors, which keeps the patterns above off very long text. */
const LONGEST_HEADING = 200;

/** Tells the launches of a log from the headings, comments and stock lists around them. */
export class LogGrammar {
  /** Within a list of stocks, where `5:3` may be a stock and its quantity. */
  inStockList = false;
  private launched = false;
  /** A stock with no heading after some launches: it must turn out to be part of the closing list. */
  private stray: Line | undefined;

  /** Without `isStock`, a line's form and place alone say that it lists a stock. */
  constructor(private readonly sink: Pick<LogSink, "isStock" | "variable">) {}

  /** The launch on a line, or undefined for a line that has none. Throws when it fits no form. */
  read(line: Line): { cycle: number; label: string } | undefined {
    const text = trim(line.content);
    if (!text) this.readVariable(line);
    if (!text || this.readHeading(text) || this.readStock(text, line)) return undefined;
    const colon = text.indexOf(":");
    const start = line.text.indexOf(text);
    const label = trim(text.slice(colon + 1));
    if (colon < 0 || label.includes(":") || !/^[-−+.]?\d/.test(text)) throw unreadable(line, text, start);
    const cycle = wholeNumber(trim(text.slice(0, colon)), "the cycle", line, start);
    if (!label) throw line.error(start + colon + 1, "the process is missing", LAUNCH);
    if (CONTROL.test(label)) throw line.error(start + colon + 1, "the name holds a control character");
    if (this.stray) throw unreadable(this.stray, "", this.stray.text.search(/\S/));
    this.inStockList = false;
    this.launched = true;
    return { cycle, label: label.normalize() };
  }

  private readVariable(line: Line): void {
    const parts = this.sink.variable && VARIABLE.exec(trim(line.text));
    if (!parts) return;
    const value = Number(parts[2]);
    if (!Number.isSafeInteger(value))
      throw line.error(line.text.lastIndexOf(parts[2]), "the value is too large");
    this.sink.variable?.(trim(parts[1]).normalize(), value || 0);
  }

  private readHeading(text: string): boolean {
    if (text.length > LONGEST_HEADING) return false;
    const spaced = text.replace(/\s+/g, " ");
    if (CHATTER.test(spaced)) return true;
    const words = spaced.toLowerCase().match(/[^-=*_:.[\] ]+/g) ?? [];
    const heading = words.length > 0 && words.every((word) => HEADING_WORD.test(word));
    if (!heading && !LAST_LINE.test(spaced)) return false;
    this.inStockList = !heading || /stock|resource/i.test(text);
    return true;
  }

  private readStock(text: string, line: Line): boolean {
    const arrow = text.lastIndexOf("=>");
    const split = arrow < 0 ? text.indexOf(":") : arrow;
    const name = trim(text.slice(0, Math.max(0, split))).normalize();
    const quantity = trim(text.slice(split + (arrow < 0 ? 1 : 2)));
    if (!name || name.includes(":") || !/^\d+$/.test(quantity)) return false;
    const known = this.sink.isStock?.(name);
    if (arrow < 0 && /^[-−+]?[\d.,]+$/.test(name)) return this.inStockList && known !== false;
    if (this.inStockList) return true;
    if (!(known ?? this.launched)) return false;
    if (this.launched) this.stray = line;
    this.inStockList = true;
    return true;
  }
}

/** Also drops the invisible spaces that pasted text brings. */
function trim(text: string): string {
  if (!INVISIBLE.test(text)) return text;
  let [start, end] = [0, text.length];
  while (start < end && SPACE.test(text[start])) start++;
  while (start < end && SPACE.test(text[end - 1])) end--;
  return text.slice(start, end);
}

function unreadable(line: Line, text: string, at: number): InputError {
  if (/^[^:]+:\s*(?::\s*)?\(/.test(text)) {
    return line.error(at, "this is a line of a config, not of a log", "give the config first, then the log");
  }
  return line.error(at, "the line is not a launch, a heading or part of a stock list", LAUNCH);
}
