import { quote } from "../../model/field-error.js";
import type { ReadOptions } from "../read-options.js";
import type { Imported } from "./imported.js";
import { Machines } from "./machines.js";
import { NumberReader } from "./number-reader.js";
import { one, projectModel, type Task, type TaskMode } from "./project.js";
import { chained, operationName, shopSize } from "./shop.js";
import { SHOP_FORM } from "./shop-reader.js";

/** The flexible job shop: a job counts its operations, and each of them the machines that can do it. */
export function parseFlexibleShop(text: string, options: ReadOptions): Imported {
  const reader = NumberReader.atHeader(text, options, SHOP_FORM);
  const count = reader.count("jobs");
  const machines = new Machines(reader.count("machines"));
  const average = reader.word();
  if (!/^[\d.,]*$/.test(average)) {
    throw reader.error(`the mean number of machines per operation ${quote(average)} is not a number`);
  }
  const jobs: Task[][] = [];
  while (jobs.length < count) {
    reader.nextLine(`job ${jobs.length + 1} of ${count}`);
    jobs.push(readJob(reader, jobs.length, machines));
  }
  reader.endFile(`the last of ${count} jobs`);
  const model = projectModel({ resources: machines.stocks(), tasks: chained(jobs) });
  return { model, problem: "flexible job shop", size: shopSize({ jobs, machines }) };
}

function readJob(reader: NumberReader, job: number, machines: Machines): Task[] {
  return Array.from({ length: reader.count("operations") }, (_, step) => ({
    name: operationName(job, step),
    line: reader.line,
    successors: [],
    modes: readChoices(reader, machines),
  }));
}

function readChoices(reader: NumberReader, machines: Machines): TaskMode[] {
  const choices = new Map<string, TaskMode>();
  const count = reader.count("machines for an operation");
  reader.expectProcesses(count);
  while (choices.size < count) {
    const name = machines.read(reader);
    if (choices.has(name)) throw reader.error(`${name} is listed twice for one operation`);
    choices.set(name, { name, delay: reader.number("the duration"), borrows: [one(name)], consumes: [] });
  }
  return [...choices.values()];
}
