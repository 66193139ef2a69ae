import { quote } from "../../model/field-error.js";
import type { Model } from "../../model/model.js";
import type { ReadOptions } from "../read-options.js";
import { NumberReader } from "./number-reader.js";
import { one, projectModel, type Task, type TaskMode } from "./project.js";

const FORM = "a shop starts with the numbers of jobs and machines";

/** The OR-Library job shop: a line for each job, with a machine and a duration for each operation. */
export function parseJobShop(text: string, options: ReadOptions): Model {
  const reader = NumberReader.atHeader(text, options, FORM);
  const shop = new Shop(reader);
  reader.expectProcesses(shop.jobs * shop.machines);
  return shop.readJobs(() => {
    const operations: TaskMode[][] = [];
    while (operations.length < shop.machines) operations.push([shop.readChoice()]);
    return operations;
  });
}

/** The flexible job shop: a job counts its operations, and each of them the machines that can do it. */
export function parseFlexibleShop(text: string, options: ReadOptions): Model {
  const reader = NumberReader.atHeader(text, options, FORM);
  const shop = new Shop(reader);
  const average = reader.word();
  if (!/^[\d.,]*$/.test(average)) {
    throw reader.error(`the mean number of machines per operation ${quote(average)} is not a number`);
  }
  return shop.readJobs(() => {
    const operations: TaskMode[][] = [];
    for (let left = reader.count("operations"); left > 0; left--) operations.push(readChoices(reader, shop));
    return operations;
  });
}

function readChoices(reader: NumberReader, shop: Shop): TaskMode[] {
  const choices = new Map<string, TaskMode>();
  const count = reader.count("machines for an operation");
  reader.expectProcesses(count);
  while (choices.size < count) {
    const choice = shop.readChoice();
    if (choices.has(choice.name)) throw reader.error(`${choice.name} is listed twice for one operation`);
    choices.set(choice.name, choice);
  }
  return [...choices.values()];
}

/** What both kinds of shop share. Machines keep the file's numbers, which may start at 0 or at 1. */
class Shop {
  readonly machines: number;
  readonly jobs: number;
  private readonly used = new Set<number>();

  constructor(private readonly reader: NumberReader) {
    this.jobs = reader.count("jobs");
    this.machines = reader.count("machines");
  }

  /** `readJob` reads one line: for each operation, the ways to do it. */
  readJobs(readJob: () => TaskMode[][]): Model {
    const { reader, jobs } = this;
    const tasks: Task[] = [];
    for (let job = 1; job <= jobs; job++) {
      reader.nextLine(`job ${job} of ${jobs}`);
      readJob().forEach((modes, step, all) => {
        const successors = step + 1 < all.length ? [tasks.length + 1] : [];
        tasks.push({ name: `job${job}_op${step + 1}`, line: reader.line, successors, modes });
      });
    }
    reader.endFile(`the last of ${jobs} jobs`);
    const machines = [...this.used].sort((a, b) => a - b);
    return projectModel({
      resources: machines.map((number) => ({ name: machineName(number), quantity: 1 })),
      tasks,
    });
  }

  readChoice(): TaskMode {
    const { reader, machines, used } = this;
    const number = reader.number(
      "the machine",
      used.has(machines) ? 1 : 0,
      used.has(0) ? machines - 1 : machines,
    );
    used.add(number);
    const name = machineName(number);
    return { name, delay: reader.number("the duration"), borrows: [one(name)], consumes: [] };
  }
}

function machineName(number: number): string {
  return `machine${number}`;
}
