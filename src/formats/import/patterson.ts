import type { Stock } from "../../model/model.js";
import type { ReadOptions } from "../read-options.js";
import type { Imported } from "./imported.js";
import { NumberReader } from "./number-reader.js";
import { importedProject, type Task } from "./project.js";

const FORM = "a Patterson file starts with the numbers of jobs and resources";

/** Patterson's format: counts, capacities, then each job's duration, demands and successors. */
export function parsePatterson(text: string, options: ReadOptions): Imported {
  const reader = NumberReader.atHeader(text, options, FORM);
  const jobs = reader.count("jobs");
  const kinds = reader.count("resources", 0);
  reader.endLine();
  const resources: Stock[] = [];
  for (let kind = 1; kind <= kinds; kind++) {
    resources.push({ name: `R${kind}`, quantity: reader.wrapped(`the capacity of R${kind}`) });
  }
  const tasks: Task[] = [];
  for (let job = 1; job <= jobs; job++) tasks.push(readJob(reader, job, jobs, resources));
  reader.endFile(`the last of ${jobs} jobs`);
  return importedProject({ resources, tasks });
}

/** Line ends mean nothing within or between records. */
function readJob(reader: NumberReader, job: number, jobs: number, resources: Stock[]): Task {
  const delay = reader.wrapped(`the duration of job ${job}`);
  const { line } = reader;
  const borrows = resources.map(({ name }) => ({
    stock: name,
    quantity: reader.wrapped(`the demand of job ${job} for ${name}`),
  }));
  const successors = new Set<number>();
  for (let left = reader.wrapped(`the number of successors of job ${job}`, 0, jobs); left > 0; left--) {
    successors.add(reader.wrapped(`a successor of job ${job}`, 1, jobs) - 1);
  }
  return {
    name: `job${job}`,
    line,
    successors: [...successors],
    modes: [{ name: "", delay, borrows, consumes: [] }],
  };
}
