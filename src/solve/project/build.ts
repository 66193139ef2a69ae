import type { Problem } from "../../compile/flows/problem.js";
import { each, type Steps } from "../../run/steps.js";
import {
  BUDGET,
  eachUse,
  type Mode,
  type Project,
  RENEWABLE,
  type Resource,
  STORAGE,
  serialEnd,
  type Task,
  ticksPerCycle,
  type Use,
} from "../../wasm/project.js";
import type { Flows } from "./flows.js";
import { type Choices, eachAccount, SKIP } from "./ledger.js";
import { linkTasks, topologicalOrder } from "./precedence.js";

/** A stock that can run short whatever the precedence. */
interface Scarce {
  resource: number;
  /** What these tasks give is part of the capacity: they have ended before any other needs it. */
  suppliers: Set<number>;
}

interface Survey {
  predecessors: number[][];
  resources: Resource[];
  /** By stock. */
  scarce: Map<number, Scarce>;
  mostSupply: number;
}

/**
 * Restates the choices as tasks, precedence and resources, with exactly the same schedules.
 * Undefined when the tasks wait for each other, or their numbers are too large to add up.
 */
export function* buildProject(problem: Problem, flows: Flows, choices: Choices): Steps<Project | undefined> {
  const { predecessors, resources, scarce, mostSupply } = yield* surveyStocks(problem, flows, choices);
  const order = yield* topologicalOrder(predecessors);
  if (!order || mostSupply > Number.MAX_SAFE_INTEGER) return undefined;
  const modeOf = (task: number, process: number): Mode =>
    process === SKIP
      ? { process, duration: 0, uses: [] }
      : { process, duration: problem.delays[process], uses: usesOf(flows, scarce, task, process) };
  const positions = new Int32Array(order.length);
  const tasks: Task[] = [];
  yield* each(order, (task, position) => {
    positions[task] = position;
    tasks.push({
      modes: choices[task].map((process) => modeOf(task, process)),
      predecessors: predecessors[task].map((predecessor) => positions[predecessor]),
    });
  });
  const project = { tasks, resources };
  yield* classify(project);
  return serialEnd(project) * ticksPerCycle(project) < problem.lastCycle ? project : undefined;
}

function* surveyStocks({ initial }: Problem, flows: Flows, choices: Choices): Steps<Survey> {
  const survey: Survey = {
    predecessors: choices.map(() => []),
    resources: [],
    scarce: new Map(),
    mostSupply: 0,
  };
  yield* eachAccount(initial, flows, choices, (account, stock) => {
    survey.mostSupply = Math.max(survey.mostSupply, account.supply);
    const suppliers = linkTasks(account, survey.predecessors);
    const capacity = suppliers.reduce((sum, entry) => sum + account.mostGains[entry], initial[stock]);
    if (account.demand <= capacity) return;
    const resource = survey.resources.push({ kind: RENEWABLE, capacity }) - 1;
    survey.scarce.set(stock, {
      resource,
      suppliers: new Set(suppliers.map((entry) => account.tasks[entry])),
    });
  });
  return survey;
}

function usesOf(flows: Flows, scarce: Map<number, Scarce>, task: number, process: number): Use[] {
  const uses: Use[] = [];
  for (let flow = flows.offsets[process]; flow < flows.offsets[process + 1]; flow++) {
    const stock = scarce.get(flows.stocks[flow]);
    if (!stock || stock.suppliers.has(task)) continue;
    uses.push({ resource: stock.resource, need: flows.needs[flow], result: flows.results[flow] });
  }
  return uses;
}

function* classify(project: Project): Steps {
  const { resources } = project;
  const given = new Uint8Array(resources.length);
  const changed = new Uint8Array(resources.length);
  yield* eachUse(project, ({ resource, need, result }) => {
    if (result > 0) given[resource] = 1;
    if (result !== need) changed[resource] = 1;
  });
  resources.forEach((resource, index) => {
    if (changed[index]) resource.kind = given[index] ? STORAGE : BUDGET;
  });
}
