import type { Stock } from "../../model/model.js";
import type { ReadOptions } from "../read-options.js";
import type { Imported } from "./imported.js";
import type { NumberReader } from "./number-reader.js";
import { importedProject, type Task, type TaskMode } from "./project.js";
import { AVAILABILITIES, PRECEDENCE, REQUESTS, Sections } from "./psplib-sections.js";

/** PSPLIB's single-mode (.sm) and multi-mode (.mm) projects. */
export function parsePsplib(text: string, options: ReadOptions): Imported {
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
  return importedProject({ resources, tasks });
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
