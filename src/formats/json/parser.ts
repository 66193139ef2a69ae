import { formatPath, quote, type Steps } from "../../model/field-error.js";
import { InputError } from "../../model/input-error.js";
import { MAX_JSON_CONTAINERS, MAX_JSON_DEPTH } from "../../model/limits.js";
import { positionAt } from "./position.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const TOKEN = /[\w.+-]{1,40}|./suy;
const SPACE = /[\s\u200b]/;
const QUOTE = 34;
const BACKSLASH = 92;
const LITERALS = Object.entries({ true: true, false: false, null: null });

interface ParserOptions {
  file?: string;
  /** Makes the value of an object. By default it stays a Map, which keeps keys such as "2" in order. */
  object?(members: Map<string, unknown>): unknown;
  /** Called at the start of each list item and of each field's name. */
  visit?(path: Steps, offset: number): void;
}

/** Strict JSON, except that any Unicode space is a space. Unlike JSON.parse, it refuses a repeated key. */
export class JsonParser {
  private offset = 0;
  private containers = 0;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly text: string,
    private readonly options: ParserOptions,
  ) {}

  document(): unknown {
    if (this.peek() === "") throw new InputError("the file is empty", { file: this.options.file });
    const value = this.value();
    if (this.peek() !== "") throw this.unexpected("the end of the file");
    return value;
  }

  private value(): unknown {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next !== "{" && next !== "[") return this.scalar();
    if (this.path.length >= MAX_JSON_DEPTH) {
      throw this.error(`lists and objects are nested more than ${MAX_JSON_DEPTH} deep`, undefined, []);
    }
    if (++this.containers > MAX_JSON_CONTAINERS) {
      throw this.error(`there are more lists and objects than the limit of ${MAX_JSON_CONTAINERS}`);
    }
    this.offset++;
    return next === "{" ? this.object() : this.list();
  }

  private object(): unknown {
    const members = new Map<string, unknown>();
    for (let first = true; this.continues("}", first); first = false) {
      if (this.peek() !== '"') throw this.unexpected("a field's name in double quotes");
      const start = this.offset;
      const key = this.string();
      this.path.push(key);
      this.options.visit?.(this.path, start);
      if (members.has(key)) {
        this.offset = start;
        throw this.error(`${quote(key)} is given twice`, "keep one of the two");
      }
      if (!this.take(":")) throw this.unexpected('":"');
      members.set(key, this.value());
      this.path.pop();
    }
    return this.options.object?.(members) ?? members;
  }

  private list(): unknown[] {
    const items: unknown[] = [];
    while (this.continues("]", items.length === 0)) {
      this.path.push(items.length);
      this.options.visit?.(this.path, this.offset);
      items.push(this.value());
      this.path.pop();
    }
    return items;
  }

  /** Steps to the next member and returns true, or past the closing bracket and returns false. */
  private continues(close: string, first: boolean): boolean {
    if (this.take(close)) return false;
    if (first) return true;
    const comma = this.offset;
    if (!this.take(",")) throw this.unexpected(`"," or "${close}"`);
    if (this.peek() !== close) return true;
    this.offset = comma;
    throw this.error(`a comma stands before "${close}"`, "JSON has no comma after the last item");
  }

  private string(): string {
    const { text, offset: start } = this;
    let escaped = false;
    for (let end = start + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 32) break;
      if (code === BACKSLASH) {
        escaped = true;
        end++;
      } else if (code === QUOTE) {
        const value = escaped ? this.unescape(text.slice(start, end + 1)) : text.slice(start + 1, end);
        this.offset = end + 1;
        return value;
      }
    }
    throw this.error("a text has no closing quote on its line, or holds a control character");
  }

  private unescape(literal: string): string {
    try {
      return JSON.parse(literal);
    } catch {
      throw this.error("a text holds a bad escape", "write a backslash as \\\\");
    }
  }

  private scalar(): unknown {
    const start = this.offset;
    NUMBER.lastIndex = start;
    if (NUMBER.test(this.text)) {
      this.offset = NUMBER.lastIndex;
      return Number(this.text.slice(start, this.offset));
    }
    const literal = LITERALS.find(([word]) => this.text.startsWith(word, start));
    if (!literal) throw this.unexpected("a value");
    this.offset += literal[0].length;
    return literal[1];
  }

  /** Skips space and returns the next character, or "" at the end. */
  private peek(): string {
    for (; ; this.offset++) {
      const code = this.text.charCodeAt(this.offset);
      if (code === 32 || code === 10) continue;
      const next = this.text.charAt(this.offset);
      if ((code > 32 && code < 127) || !SPACE.test(next)) return next;
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.offset++;
    return true;
  }

  private unexpected(expected: string): InputError {
    TOKEN.lastIndex = this.offset;
    const token = TOKEN.exec(this.text)?.[0];
    if (token === undefined) return this.error(`the file ends where ${expected} should follow`);
    return this.error(`expected ${expected}, not ${quote(token)}`, hintFor(token));
  }

  private error(message: string, hint?: string, path: Steps = this.path): InputError {
    const { file } = this.options;
    return new InputError(message, {
      file,
      ...positionAt(this.text, this.offset),
      path: formatPath(path),
      hint,
    });
  }
}

function hintFor(token: string): string | undefined {
  if ("/#".includes(token)) return 'JSON has no comments, but a model may hold "comment" fields';
  if ("'‘’“”„".includes(token)) return 'text stands in straight double quotes, "like this"';
  if (token === '"') return "is a comma or a quote missing before this?";
  return undefined;
}
