import type { Model, Stock } from "../../model/model.js";
import type { ReadOptions } from "../read-options.js";
import { counted, type Imported } from "./imported.js";
import { one, projectModel, type Task } from "./project.js";
import { shapeOf } from "./shape.js";
import { fitsLayout, nearestLayout } from "./shop-layout.js";
import { type Job, readShop, type Shop } from "./shop-reader.js";

/** Among fewer jobs, one of another length is no surprise. */
const MANY_JOBS = 4;

/** Each job visits its machines in an order of its own. */
export function parseJobShop(text: string, options: ReadOptions): Imported {
  const shape = shapeOf(text, options);
  const inTables = shape.headings.length > 0 || fitsLayout(shape, "two tables");
  const shop = readShop(text, options, inTables ? "two tables" : "pairs");
  const [doubt, warnings] = [flowShopDoubt(shop), oddJobWarning(shop)];
  return { model: chainModel(shop), problem: "job shop", size: shopSize(shop), doubt, warnings };
}

/** Every job visits the machines in the same order. */
export function parseFlowShop(text: string, options: ReadOptions): Imported {
  const shop = readFlowShop(text, options);
  return { model: chainModel(shop), problem: "flow shop", size: shopSize(shop) };
}

/** A flow shop in which every machine also takes the jobs in the same order. */
export function parsePermutationFlowShop(text: string, options: ReadOptions): Imported {
  const shop = readFlowShop(text, options);
  const model = chainModel(shop);
  for (const process of model.processes) process.runs = { min: 1, max: 1 };
  const sequences = shop.jobs[0].operations.map((_, step) =>
    shop.jobs.map((_, job) => operationName(job, step)),
  );
  if (sequences.length > 1 && shop.jobs.length > 1) model.constraints = [{ kind: "sameOrder", sequences }];
  return { model, problem: "permutation flow shop", size: shopSize(shop) };
}

/** A job's operations come in any order, one at a time: each borrows its job as well as its machine. */
export function parseOpenShop(text: string, options: ReadOptions): Imported {
  const layout = nearestLayout(shapeOf(text, options), ["job rows", "pairs", "two tables"]);
  const shop = readShop(text, options, layout);
  const jobStocks = shop.jobs.map((_, job): Stock => ({ name: `job${job + 1}`, quantity: 1 }));
  const tasks = shop.jobs.flatMap((job, index) => jobTasks(job, index, [jobStocks[index].name]));
  const model = projectModel({ resources: [...shop.machines.stocks(), ...jobStocks], tasks });
  return { model, problem: "open shop", size: shopSize(shop) };
}

export function operationName(job: number, step: number): string {
  return `job${job + 1}_op${step + 1}`;
}

/** The tasks of all jobs in one list, each waiting for the one before it in its job. */
export function chained(jobs: Task[][]): Task[] {
  const tasks: Task[] = [];
  for (const job of jobs) {
    job.forEach((task, step) => {
      if (step + 1 < job.length) task.successors.push(tasks.length + 1);
      tasks.push(task);
    });
  }
  return tasks;
}

export function shopSize({ jobs, machines }: { jobs: unknown[]; machines: { count: number } }): string {
  return `${counted(jobs.length, "job")}, ${counted(machines.count, "machine")}`;
}

function readFlowShop(text: string, options: ReadOptions): Shop {
  const layout = nearestLayout(shapeOf(text, options), ["machine rows", "job rows", "pairs", "two tables"]);
  const shop = readShop(text, options, layout);
  const stray = firstOffRoute(shop);
  if (stray < 0) return shop;
  throw shop.jobs[stray].line.error(
    0,
    `job ${stray + 1} does not visit the machines in the order of job 1`,
    "in a flow shop every job takes the same route",
  );
}

function chainModel({ jobs, machines }: Shop): Model {
  const tasks = chained(jobs.map((job, index) => jobTasks(job, index, [])));
  return projectModel({ resources: machines.stocks(), tasks });
}

function jobTasks({ line, operations }: Job, job: number, alsoBorrowed: string[]): Task[] {
  return operations.map(({ machine, delay }, step) => ({
    name: operationName(job, step),
    line,
    successors: [],
    modes: [{ name: machine, delay, borrows: [machine, ...alsoBorrowed].map(one), consumes: [] }],
  }));
}

/** The first job whose route is not that of the first, or -1. */
function firstOffRoute({ jobs }: Shop): number {
  const route = jobs[0].operations;
  return jobs.findIndex(
    ({ operations }) =>
      operations.length !== route.length ||
      operations.some(({ machine }, step) => machine !== route[step].machine),
  );
}

function flowShopDoubt(shop: Shop): string | undefined {
  if (shop.jobs.length < 2 || shop.jobs[0].operations.length < 2 || firstOffRoute(shop) >= 0)
    return undefined;
  return (
    "every job takes the same route, as in a flow shop; if jobs may not overtake each other, " +
    "give --format permutation-flowshop, and otherwise --format flowshop"
  );
}

/** Jobs may differ in length, so a line that has lost its end would pass unnoticed. */
function oddJobWarning({ jobs, machines }: Shop): string[] {
  const odd = jobs.filter(({ operations }) => operations.length !== machines.count);
  if (odd.length !== 1 || jobs.length < MANY_JOBS) return [];
  const [{ line, operations }] = odd;
  const length = counted(operations.length, "operation");
  return [`the job on line ${line.number} has ${length}, and every other job has ${machines.count}`];
}
