import { quote } from "../../model/field-error.js";
import type { Process } from "../../model/model.js";
import type { Constraint, Resource } from "../../model/plan.js";
import type { ReadOptions } from "../read-options.js";
import { counted, type Imported, makespanModel, taskProcess } from "./imported.js";
import { NumberReader } from "./number-reader.js";

const FORM = "a ProGen/max file starts with the numbers of jobs and resources";

/**
 * ProGen/max's single-mode projects: each job's successors and start-to-start lags, then each job's
 * duration and demands, then the capacities. A negative lag is a greatest distance the other way.
 */
export function parseRcpspMax(text: string, options: ReadOptions): Imported {
  const reader = NumberReader.atHeader(text, options, FORM);
  // The count leaves out the source, job 0, and the sink.
  const jobs = reader.count("jobs", 0) + 2;
  reader.expectProcesses(jobs);
  const kinds = reader.count("resources", 0);
  for (const kind of ["non-renewable", "doubly constrained"]) {
    if (!reader.atLineEnd && reader.count(`${kind} resources`, 0) > 0)
      throw reader.error(`${kind} resources are not supported in a project with time lags`);
  }
  const names = Array.from({ length: kinds }, (_, kind) => `R${kind + 1}`);
  const constraints = Array.from({ length: jobs }, (_, job) => readLags(reader, job, jobs)).flat();
  const processes = Array.from({ length: jobs }, (_, job) => readJob(reader, job, names));
  const resources = readCapacities(reader, names);
  reader.endFile("the capacities");
  processes[0].fixedStart = 0;
  return {
    model: makespanModel({ processes, resources, constraints }),
    problem: "project with time lags",
    size: `${counted(jobs, "job")}, ${counted(kinds, "resource")}`,
  };
}

function readLags(reader: NumberReader, job: number, jobs: number): Constraint[] {
  reader.nextLine(`the successors of job ${job}`);
  reader.number("the job number", job, job);
  if (reader.count("modes") > 1) throw reader.error("modes are not supported in a project with time lags");
  const successors = Array.from({ length: reader.count("successors", 0) }, () =>
    reader.number("a successor", 0, jobs - 1),
  );
  return successors.flatMap((next): Constraint[] => {
    const lag = readLag(reader, next);
    if (next !== job)
      return [{ kind: "precedence", before: `job${job}`, after: `job${next}`, from: "start", lag }];
    if (lag > 0) throw reader.error(`job ${job} is to start ${lag} after itself`);
    return [];
  });
}

function readLag(reader: NumberReader, successor: number): number {
  let word = reader.word();
  while (word.startsWith("[") && !word.endsWith("]") && !reader.atLineEnd) word += ` ${reader.word()}`;
  const lag = Number(/^\[ ?(-?\d+) ?\]$/.exec(word)?.[1]);
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(lag)) return lag + 0;
  throw reader.error(
    `the lag to job ${successor} ${word ? `is ${quote(word)}` : "is missing"}`,
    "write a whole number in brackets, such as [4] or [-4]",
  );
}

function readJob(reader: NumberReader, job: number, resources: string[]): Process {
  reader.nextLine(`the duration of job ${job}`);
  reader.number("the job number", job, job);
  reader.number("the mode number", 1, 1);
  const process = taskProcess(`job${job}`, reader.number("the duration"));
  const uses = resources
    .map((name) => ({ from: [name], units: reader.number(`the demand for ${name}`) }))
    .filter(({ units }) => units > 0 && process.delay > 0);
  return uses.length > 0 ? { ...process, uses } : process;
}

function readCapacities(reader: NumberReader, names: string[]): Resource[] {
  if (names.length > 0) reader.nextLine("the capacities");
  return names.map((name) => ({ name, capacity: reader.number(`the capacity of ${name}`) }));
}
