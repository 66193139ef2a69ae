import { quote } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";
import { MAX_PROCESSES, MAX_STOCKS, TOO_MANY_PROCESSES } from "../model/limits.js";
import { type Amount, type Model, type Process, type Stock, TIME } from "../model/model.js";
import { checkOptionNames } from "../model/option-names.js";
import { suggest } from "../model/suggest.js";
import { ConfigScanner } from "./config-scanner.js";
import { decodeModel } from "./decode.js";
import type { Input } from "./input.js";
import { eachLine, type Line } from "./line.js";
import { READ_OPTIONS, type ReadOptions } from "./read-options.js";

const STOCK_FORM = "a stock is written name:quantity";
const PROCESS_FORM = "a process is written name:(need:qty;...):(result:qty;...):delay";
const GOAL_FORM = "goals are written optimize:(goal;goal;...)";
const ANY_FORM = "a line is name:quantity, name:(needs):(results):delay, optimize:(goals) or a # comment";

const OPTIMIZE = /^optimi[sz]e$/i;
const LOG_LINE = /^\s*\d+:[a-z_]/i;
const PROCESS_START = /^[^:]*:\s*(\([^)]*\)\s*)?:/;

/** Reads a config, given as text or as the bytes of a file. Throws an `InputError` at the first fault. */
export function parseConfig(input: Input, options: ReadOptions = {}): Model {
  checkOptionNames(options, READ_OPTIONS);
  const text = decodeModel(input, options);
  limitProcesses(text, options.file);
  const reader = new ConfigReader();
  let last!: Line;
  for (last of eachLine(text, options)) reader.read(last);
  return reader.finish(last);
}

/** Counts before anything is built, so that refusing a huge model takes no memory. */
function limitProcesses(text: string, file: string | undefined): void {
  if (occurrences(text, "\n") + occurrences(text, "\r") < MAX_PROCESSES) return;
  let processes = 0;
  for (const line of eachLine(text, { file })) {
    if (PROCESS_START.test(line.content) && ++processes > MAX_PROCESSES)
      throw line.error(0, TOO_MANY_PROCESSES);
  }
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** What is known of a stock's name. All its mentions share one string, which is then hashed once. */
interface StockEntry {
  name: string;
  /** The line of its declaration, or 0. */
  declaredOn: number;
  /** Its place in the last list that mentioned it. */
  index: number;
}

class ConfigReader {
  private readonly stocks: Stock[] = [];
  private readonly processes: Process[] = [];
  private readonly entries = new Map<string, StockEntry>();
  private readonly processLines = new Map<string, number>();
  /** Each goal, and where it stands in `goalLine`. */
  private readonly goals = new Map<string, number>();
  private goalLine: Line | undefined;

  read(line: Line): void {
    const scanner = new ConfigScanner(line);
    if (scanner.done) return;
    const name = scanner.name(ANY_FORM);
    scanner.expect(":", ANY_FORM);
    if (OPTIMIZE.test(name) && isGoalList(line, scanner.at)) this.readGoals(scanner);
    else if (scanner.sees("(") || scanner.sees(":")) this.readProcess(scanner, name);
    else this.readStocks(scanner, name);
  }

  finish(last: Line): Model {
    if (this.processes.length === 0) {
      throw new InputError("missing processes", {
        file: last.file,
        line: last.number,
        column: 1,
        hint: PROCESS_FORM,
      });
    }
    if (!this.goalLine) throw last.error(last.text.length, "the file ends with no optimize line", GOAL_FORM);
    for (const [goal, at] of this.goals) {
      if (goal === TIME || this.entries.has(goal)) continue;
      throw this.goalLine.error(at, `the goal ${quote(goal)} is named nowhere else`, this.goalHint(goal));
    }
    return { stocks: this.stocks, processes: this.processes, goals: [...this.goals.keys()] };
  }

  private goalHint(goal: string): string {
    const meant = suggest(goal, [...this.entries.keys(), TIME]);
    if (meant) return `did you mean ${quote(meant)}?`;
    return this.processLines.has(goal)
      ? "that is a process: name one of its results"
      : "a goal is a stock, or time";
  }

  private readStocks(scanner: ConfigScanner, first: string): void {
    if (LOG_LINE.test(scanner.line.text)) {
      throw scanner.wordError(
        "this is a line of a log, not of a config",
        "a log is checked against its config",
      );
    }
    this.declareStock(scanner, first);
    while (scanner.take(";") && !scanner.done) {
      const name = scanner.name(STOCK_FORM);
      scanner.expect(":", STOCK_FORM);
      this.declareStock(scanner, name);
    }
    scanner.expectEnd(ANY_FORM);
  }

  private declareStock(scanner: ConfigScanner, name: string): void {
    const entry = this.entry(scanner, name);
    if (entry.declaredOn) {
      throw scanner.wordError(
        `the stock ${quote(name)} is declared twice`,
        `the first is on line ${entry.declaredOn}`,
      );
    }
    entry.declaredOn = scanner.line.number;
    this.stocks.push({ name: entry.name, quantity: scanner.number("the quantity") });
  }

  private readProcess(scanner: ConfigScanner, name: string): void {
    const earlier = this.processLines.get(name);
    if (earlier) {
      throw scanner.wordError(
        `the process ${quote(name)} is declared twice`,
        `the first is on line ${earlier}`,
      );
    }
    if (isGoalList(scanner.line, scanner.at) && suggest(name, ["optimize"])) {
      throw scanner.wordError(`unknown keyword ${quote(name)}`, 'did you mean "optimize"?');
    }
    this.processLines.set(name, scanner.line.number);
    const needs = this.readAmounts(scanner);
    const results = this.readAmounts(scanner);
    this.processes.push({ name, needs, results, delay: scanner.number("the delay") });
    scanner.expectEnd(PROCESS_FORM);
  }

  /** A list, which may be left out, and the colon after it. */
  private readAmounts(scanner: ConfigScanner): Amount[] {
    const list: Amount[] = [];
    if (scanner.take(":")) return list;
    scanner.expect("(", PROCESS_FORM);
    while (!scanner.take(")")) {
      this.readAmount(scanner, list);
      if (!scanner.take(";") && !scanner.sees(")")) throw scanner.unexpected('";" or ")"', PROCESS_FORM);
    }
    scanner.expect(":", PROCESS_FORM);
    // A copy has no spare capacity, which would be most of a large model's memory.
    return list.slice();
  }

  private readAmount(scanner: ConfigScanner, list: Amount[]): void {
    const entry = this.entry(scanner, scanner.name(PROCESS_FORM));
    scanner.expect(":", PROCESS_FORM);
    const quantity = scanner.number("the quantity");
    if (list.at(entry.index)?.stock !== entry.name) {
      entry.index = list.push({ stock: entry.name, quantity }) - 1;
      return;
    }
    list[entry.index].quantity += quantity;
    if (list[entry.index].quantity > Number.MAX_SAFE_INTEGER) {
      throw scanner.wordError(
        `the sum for ${quote(entry.name)} is too large`,
        `the largest is ${Number.MAX_SAFE_INTEGER}`,
      );
    }
  }

  private readGoals(scanner: ConfigScanner): void {
    if (this.goalLine) {
      throw scanner.wordError(
        "a second optimize line",
        `list every goal in the first, on line ${this.goalLine.number}`,
      );
    }
    this.goalLine = scanner.line;
    scanner.expect("(", GOAL_FORM);
    do {
      const name = scanner.name(GOAL_FORM);
      this.goals.set(name.toLowerCase() === TIME ? TIME : name, scanner.wordStart);
    } while ((scanner.take(";") || scanner.take("|")) && !scanner.sees(")"));
    scanner.expect(")", GOAL_FORM);
    scanner.take(";");
    scanner.expectEnd(GOAL_FORM);
  }

  private entry(scanner: ConfigScanner, name: string): StockEntry {
    let entry = this.entries.get(name);
    if (entry) return entry;
    if (this.entries.size === MAX_STOCKS) {
      throw scanner.wordError(`there are more stocks than the limit of ${MAX_STOCKS}`);
    }
    entry = { name, declaredOn: 0, index: 0 };
    this.entries.set(name, entry);
    return entry;
  }
}

/** Only its shape tells a goal line from a stock or a process that is called `optimize`. */
function isGoalList({ content }: Line, from: number): boolean {
  const close = content.indexOf(")", from);
  return !content.includes(":", close < 0 ? from : close) && !/\d/.test(content.charAt(from));
}
