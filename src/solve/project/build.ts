import type { Problem } from "../../core/problem.js";
import {
  BUDGET,
  type Mode,
  type Project,
  RENEWABLE,
  type Resource,
  STORAGE,
  serialEnd,
  ticksPerCycle,
} from "../../core/project.js";
import type { Flows } from "./flows.js";
import { type Account, type Choices, ledgerOf, SKIP } from "./ledger.js";
import { precedenceOf, topologicalOrder } from "./precedence.js";

const NO_RESOURCE = -1;

/**
 * Restates the choices as tasks, precedence and resources, with exactly the same schedules.
 * Undefined when the tasks wait for each other, or their numbers are too large to add up.
 */
export function buildProject(problem: Problem, flows: Flows, choices: Choices): Project | undefined {
  const ledger = ledgerOf(problem.initial, flows, choices);
  if (ledger.some(({ supply }) => supply > Number.MAX_SAFE_INTEGER)) return undefined;
  const { predecessors, suppliers } = precedenceOf(ledger, choices.length);
  const order = topologicalOrder(predecessors);
  if (!order) return undefined;

  const resources: Resource[] = [];
  const resourceOf = ledger.map((account, stock) => {
    const capacity = suppliers[stock].reduce((sum, { mostGain }) => sum + mostGain, problem.initial[stock]);
    return canRunShort(account, capacity) ? resources.push({ kind: RENEWABLE, capacity }) - 1 : NO_RESOURCE;
  });
  const supplying = suppliers.map((entries, stock) =>
    resourceOf[stock] === NO_RESOURCE ? undefined : new Set(entries.map(({ task }) => task)),
  );
  const modeOf = (task: number, process: number): Mode => {
    if (process === SKIP) return { process, duration: 0, uses: [] };
    const uses = flows[process]
      .filter(({ stock }) => supplying[stock]?.has(task) === false)
      .map(({ stock, need, result }) => ({ resource: resourceOf[stock], need, result }));
    return { process, duration: problem.delays[process], uses };
  };

  const position = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) position[order[at]] = at;
  const tasks = order.map((task) => ({
    modes: choices[task].map((process) => modeOf(task, process)),
    predecessors: predecessors[task].map((predecessor) => position[predecessor]),
  }));
  const project = { tasks, resources };
  classify(project);
  return serialEnd(project) * ticksPerCycle(project) < problem.lastCycle ? project : undefined;
}

function canRunShort({ entries }: Account, capacity: number): boolean {
  return entries.reduce((sum, { mostNeed }) => sum + mostNeed, 0) > capacity;
}

function classify({ tasks, resources }: Project): void {
  const given = new Uint8Array(resources.length);
  const changed = new Uint8Array(resources.length);
  for (const { modes } of tasks) {
    for (const { uses } of modes) {
      for (const { resource, need, result } of uses) {
        if (result > 0) given[resource] = 1;
        if (result !== need) changed[resource] = 1;
      }
    }
  }
  resources.forEach((resource, index) => {
    if (changed[index]) resource.kind = given[index] ? STORAGE : BUDGET;
  });
}
