import { quote } from "../../model/field-error.js";
import type { InputError } from "../../model/input-error.js";
import { eachLine, type Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { wholeNumber } from "../whole-number.js";

const FORM = "each value is written name = value;";

const TOKEN = /\/\*|\*\/|\/\/|\.\.|-?\w+(?:\.\d+)?|[^\s\u200b]/g;

/** What only arranges the numbers of a value. Their count is known from the other values. */
const PUNCTUATION = /^[[\]|,]$/;

interface Token {
  text: string;
  line: Line;
  at: number;
}

/** One `name = value;` of a MiniZinc (.dzn) or OPL (.dat) data file. */
export class Assignment {
  readonly name: string;

  constructor(
    private readonly start: Token,
    private readonly tokens: Token[],
  ) {
    this.name = start.text;
  }

  get length(): number {
    return this.tokens.length;
  }

  number(min = 0, max = Infinity): number {
    return this.numbers(1, min, max)[0];
  }

  numbers(count: number, min = 0, max = Infinity): number[] {
    const numbers = this.tokens.map((token) => this.read(token, min, max));
    return this.expect(numbers, count, "numbers");
  }

  table(rows: number, columns: number): number[][] {
    const numbers = this.numbers(rows * columns);
    return Array.from({ length: rows }, (_, row) => numbers.slice(row * columns, (row + 1) * columns));
  }

  /** Sets of numbers from 1 to `max`, each written `{1, 3}` or `1..3`. None may be empty. */
  sets(count: number, max: number): number[][] {
    const { tokens } = this;
    const sets: number[][] = [];
    for (let at = 0, end = 0; at < tokens.length; at = end + 1) {
      const isRange = tokens[at + 1]?.text === "..";
      for (end = isRange ? at + 2 : at; !isRange && end < tokens.length && tokens[end].text !== "}"; ) end++;
      if (end >= tokens.length || !(isRange || tokens[at].text === "{")) {
        throw errorAt(tokens[at], `${this.name} must be a list of sets`, "write a set as {1, 3} or 1..3");
      }
      const members = isRange
        ? range(this.read(tokens[at], 1, max), this.read(tokens[end], 1, max))
        : tokens.slice(at + 1, end).map((token) => this.read(token, 1, max));
      if (members.length === 0) throw errorAt(tokens[at], `a set of ${this.name} is empty`);
      sets.push([...new Set(members)].sort((a, b) => a - b));
    }
    return this.expect(sets, count, "sets");
  }

  error(cause: string, hint?: string): InputError {
    return errorAt(this.start, cause, hint);
  }

  private read(token: Token, min: number, max: number): number {
    const what = `a value of ${this.name}`;
    const value = wholeNumber(token.text, what, token.line, token.at);
    if (value >= min && value <= max) return value;
    throw errorAt(
      token,
      `${what} is ${value}`,
      `expected ${min} ${max < Infinity ? `to ${max}` : "or more"}`,
    );
  }

  private expect<Item>(items: Item[], count: number, noun: string): Item[] {
    if (items.length === count) return items;
    throw this.error(`${this.name} holds ${items.length} ${noun}, not ${count}`);
  }
}

/** The assignments of a data file, by their names in lower case. */
export function readAssignments(text: string, options: ReadOptions): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  for (const [name, equals, ...value] of eachStatement(text, options)) {
    if (equals?.text !== "=") throw errorAt(name, `unexpected ${quote(name.text)}`, FORM);
    const next = value.findIndex((token) => token.text === "=");
    if (next >= 0) throw errorAt(value[next - 1] ?? equals, `the value of ${name.text} has no ";"`, FORM);
    if (assignments.has(name.text.toLowerCase())) throw errorAt(name, `${name.text} is given twice`);
    assignments.set(name.text.toLowerCase(), new Assignment(name, value));
  }
  return assignments;
}

function* eachStatement(text: string, options: ReadOptions): Generator<Token[], void> {
  let statement: Token[] = [];
  for (const token of eachToken(text, options)) {
    if (token.text !== ";") {
      statement.push(token);
    } else if (statement.length > 0) {
      yield statement;
      statement = [];
    }
  }
  if (statement.length > 0) yield statement;
}

/** Leaves out punctuation, and the comments of both languages. */
function* eachToken(text: string, options: ReadOptions): Generator<Token, void> {
  let inComment = false;
  for (const line of eachLine(text, options)) {
    for (const { 0: word, index: at } of line.text.matchAll(TOKEN)) {
      if (inComment || word === "/*") inComment = word !== "*/";
      else if (word === "%" || word === "//" || word === "#") break;
      else if (!PUNCTUATION.test(word)) yield { text: word, line, at };
    }
  }
}

function errorAt({ line, at }: Token, cause: string, hint?: string): InputError {
  return line.error(at, cause, hint);
}

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);
}
