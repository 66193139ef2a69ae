// Random plans of the kinds that schedulers are usually compared on. Each is the same on every machine.

import type { Constraint, Model, Process, Resource } from "../src/index.js";
import { randomNumbers } from "./models.js";

type Below = ReturnType<typeof randomNumbers>;

export interface ShopRules {
  /** How many machines an operation may run on, each at its own speed. */
  choices?: number;
  /** Machines need time to change between families of jobs. */
  setups?: boolean;
  /** Jobs have due dates, and the goal is weighted tardiness instead of the makespan. */
  dueDates?: boolean;
}

const FAMILIES = ["a", "b", "c", "d", "e"];
const LONGEST_OPERATION = 99;

/** Every job visits every machine, in an order of its own. */
export function jobShop(jobs: number, machines: number, rules: ShopRules = {}): Model {
  const below = randomNumbers(11);
  const processes: Process[] = [];
  const constraints: Constraint[] = [];
  for (let job = 0; job < jobs; job++) {
    const family = rules.setups ? FAMILIES[below(FAMILIES.length)] : undefined;
    const route = shuffled(machines, below).map((machine, step) => ({
      ...operation(`job${job}.${step}`, machine, machines, rules.choices ?? 1, below),
      family,
    }));
    for (let step = 1; step < machines; step++) constraints.push(precedence(route[step - 1], route[step]));
    const cycle = Math.round((LONGEST_OPERATION / 2) * (machines + below(jobs)));
    if (rules.dueDates) route[machines - 1].due = { cycle, weight: 1 + below(4) };
    processes.push(...route);
  }
  const resources = Array.from({ length: machines }, (_, machine): Resource => {
    const delay = FAMILIES.map((from) => FAMILIES.map((to) => (from === to ? 0 : 15 + below(16))));
    return { name: `machine${machine}`, setups: rules.setups ? { families: FAMILIES, delay } : undefined };
  });
  const goals: Model["goals"] = [{ minimize: rules.dueDates ? "tardiness" : "makespan" }];
  return { stocks: [], resources, processes, constraints, goals };
}

const POOLS = 4;

/** Tasks that follow a few earlier ones, and borrow from four pools. */
export function resourceProject(size: number): Model {
  const below = randomNumbers(12);
  const resources = Array.from({ length: POOLS }, (_, pool) => ({
    name: `pool${pool}`,
    capacity: 20 + below(10),
  }));
  const processes = Array.from({ length: size }, (_, at): Process => {
    const uses = resources
      .filter(() => below(4) > 0)
      .map(({ name }) => ({ from: [name], units: 1 + below(10) }));
    return { ...task(`task${at}`, 1 + below(10)), uses };
  });
  const constraints = processes.flatMap((after, at) =>
    at < POOLS
      ? []
      : Array.from(new Set([below(at), below(at)]), (before) => precedence(processes[before], after)),
  );
  return { stocks: [], resources, processes, constraints, goals: [{ minimize: "makespan" }] };
}

function operation(name: string, machine: number, machines: number, choices: number, below: Below): Process {
  const modes = Array.from({ length: choices }, (_, choice) => {
    const on = `machine${(machine + choice) % machines}`;
    return { name: on, delay: 1 + below(LONGEST_OPERATION), uses: [{ from: [on] }] };
  });
  return { ...task(name, modes[0].delay), ...(choices > 1 ? { modes } : { uses: modes[0].uses }) };
}

function task(name: string, delay: number): Process {
  return { name, needs: [], results: [], delay, runs: { min: 1, max: 1 } };
}

function precedence(before: Process, after: Process): Constraint {
  return { kind: "precedence", before: before.name, after: after.name };
}

/** The numbers below `length`, by Fisher and Yates's shuffle. */
function shuffled(length: number, below: Below): number[] {
  const order = Array.from({ length }, (_, at) => at);
  for (let at = length - 1; at > 0; at--) {
    const other = below(at + 1);
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}
