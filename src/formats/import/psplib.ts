import { InputError } from "../../model/input-error.js";
import type { Model, Stock } from "../../model/model.js";
import { MAX_PROCESSES, TOO_MANY_PROCESSES } from "../limits.js";
import type { Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { wholeNumber } from "../whole-number.js";
import { NumberReader, significantLines } from "./number-reader.js";
import { projectModel, type Task, type TaskMode } from "./project.js";

const PRECEDENCE = "PRECEDENCE RELATIONS";
const REQUESTS = "REQUESTS/DURATIONS";
const AVAILABILITIES = "RESOURCEAVAILABILITIES";
const SECTIONS = [PRECEDENCE, REQUESTS, AVAILABILITIES];

/** PSPLIB's single-mode (.sm) and multi-mode (.mm) projects. */
export function parsePsplib(text: string, options: ReadOptions): Model {
  const sections = new Sections(text, options);
  const jobs = sections.field("jobs", 1);
  sections.optionalField("projects", 1, "a file with several projects is not supported");
  sections.optionalField("doubly constrained", 0, "doubly constrained resources are not supported");
  const renewable = sections.field("renewable", 0);
  const resources = readResources(sections, renewable, sections.field("nonrenewable", 0));

  const relations = sections.table(PRECEDENCE);
  const requests = sections.table(REQUESTS);
  const tasks: Task[] = [];
  for (let job = 1; job <= jobs; job++) {
    startRow(relations, job, PRECEDENCE);
    const modeCount = relations.count("modes");
    relations.expectProcesses(modeCount);
    const successors = readSuccessors(relations, jobs);
    startRow(requests, job, REQUESTS);
    const modes: TaskMode[] = [];
    for (let mode = 1; mode <= modeCount; mode++) {
      if (mode > 1) nextRow(requests, `mode ${mode} of job ${job}`, REQUESTS);
      modes.push(readMode(requests, mode, resources, renewable));
    }
    tasks.push({ name: `job${job}`, line: relations.line, successors, modes });
  }
  for (const table of [relations, requests]) table.endFile(`the last of ${jobs} jobs`);
  return projectModel({ resources, tasks });
}

function readResources(sections: Sections, renewable: number, nonrenewable: number): Stock[] {
  const resources: Stock[] = [];
  if (renewable + nonrenewable === 0) return resources;
  const reader = sections.table(AVAILABILITIES);
  for (let index = 0; index < renewable + nonrenewable; index++) {
    const name = index < renewable ? `R${index + 1}` : `N${index - renewable + 1}`;
    resources.push({ name, quantity: reader.number(`the availability of ${name}`) });
  }
  reader.endFile("the last resource");
  return resources;
}

function startRow(reader: NumberReader, job: number, section: string): void {
  if (job > 1) nextRow(reader, `job ${job}`, section);
  reader.number("the job number", job, job);
}

function nextRow(reader: NumberReader, what: string, section: string): void {
  reader.endLine();
  if (!reader.advance()) throw reader.line.error(reader.line.text.length, `${section} ends before ${what}`);
}

function readSuccessors(reader: NumberReader, jobs: number): number[] {
  const successors = new Set<number>();
  for (let left = reader.count("successors", 0); left > 0; left--) {
    successors.add(reader.number("a successor", 1, jobs) - 1);
  }
  return [...successors];
}

function readMode(reader: NumberReader, mode: number, resources: Stock[], renewable: number): TaskMode {
  reader.number("the mode number", mode, mode);
  const delay = reader.number("the duration");
  const demands = resources.map(({ name }) => ({
    stock: name,
    quantity: reader.number(`the demand for ${name}`),
  }));
  return {
    name: `mode${mode}`,
    delay,
    borrows: demands.slice(0, renewable),
    consumes: demands.slice(renewable),
  };
}

/** Headings differ between generators in case, spacing and punctuation. */
function letters(text: string): string {
  return text.replace(/[^a-z]/gi, "").toLowerCase();
}

/** The file cut at its headings. What comes before the first holds `name : value` fields. */
class Sections {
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
