import { quote } from "../model/field-error.js";
import type { InputError } from "../model/input-error.js";
import { MAX_NAME_LENGTH } from "../model/limits.js";
import type { Line } from "./line.js";
import { wholeNumber } from "./whole-number.js";

const DELIMITERS = new Uint8Array(128);
for (const character of ":;()|") DELIMITERS[character.charCodeAt(0)] = 1;

const PLAIN = /^[ -~]*$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a name may not hold
const FORBIDDEN = /[\x00-\x1f\x7f-\x9f:;()|#]/;

/** Spaces of every width, also the invisible ones that pasted text brings. */
function isSpace(code: number): boolean {
  if (code < 0x7f) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return code === 0x200b || code === 0x2060 || String.fromCharCode(code).trim() === "";
}

/** A cursor over one line of a config. It always rests on a token, never on space. */
export class ConfigScanner {
  /** The index at which the last word began. */
  wordStart = 0;
  at = 0;
  private readonly text: string;
  private readonly plain: boolean;

  constructor(readonly line: Line) {
    this.text = line.content;
    this.plain = PLAIN.test(this.text);
    this.skipSpace();
  }

  get done(): boolean {
    return this.at === this.text.length;
  }

  sees(delimiter: string): boolean {
    return !this.done && this.text[this.at] === delimiter;
  }

  take(delimiter: string): boolean {
    if (!this.sees(delimiter)) return false;
    this.at++;
    this.skipSpace();
    return true;
  }

  expect(delimiter: string, hint: string): void {
    if (!this.take(delimiter)) throw this.unexpected(`"${delimiter}"`, hint);
  }

  expectEnd(hint: string): void {
    if (!this.done) throw this.unexpected("the end of the line", hint);
  }

  unexpected(wanted: string, hint: string): InputError {
    const at = this.at;
    const found = this.done ? "the end of the line" : quote(this.word() || this.text[at]);
    return this.line.error(at, `expected ${wanted} but found ${found}`, hint);
  }

  number(what: string): number {
    const word = this.word();
    return wholeNumber(word, what, this.line, this.wordStart);
  }

  /** A name in NFC. */
  name(hint: string): string {
    const word = this.word();
    if (!word) throw this.unexpected("a name", hint);
    if (word.length > MAX_NAME_LENGTH) {
      throw this.wordError(`the name is longer than the limit of ${MAX_NAME_LENGTH} characters`);
    }
    if (this.plain) return word;
    const name = word.normalize();
    const forbidden = FORBIDDEN.exec(name);
    if (!forbidden) return name;
    const code = forbidden[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw this.wordError(
      `the name holds the character U+${code}`,
      "a name has no control character and none of : ; ( ) | #",
    );
  }

  /** A fault in the last word read. */
  wordError(cause: string, hint?: string): InputError {
    return this.line.error(this.wordStart, cause, hint);
  }

  /** The text up to the next delimiter, without the space before it. */
  private word(): string {
    const { text } = this;
    let end = this.at;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < DELIMITERS.length && DELIMITERS[code]) break;
    }
    this.wordStart = this.at;
    this.at = end;
    while (end > this.wordStart && isSpace(text.charCodeAt(end - 1))) end--;
    return text.slice(this.wordStart, end);
  }

  private skipSpace(): void {
    while (!this.done && isSpace(this.text.charCodeAt(this.at))) this.at++;
  }
}
