import type { Problem } from "../../core/problem.js";
import type { Flows } from "./flows.js";
import { type Choices, ledgerOf, SKIP } from "./ledger.js";
import { precedenceOf } from "./precedence.js";

export interface Aim {
  /** No schedule ranks above these quantities of the goal stocks. */
  goals: number[];
  /** A schedule reaches `goals` exactly when it keeps to these choices. */
  choices: Choices;
}

/**
 * Lets every task do its best for each goal in turn. Undefined when that contradicts itself: a task
 * is best left out, yet another one needs it.
 */
export function aimAtGoals({ initial, goals }: Problem, flows: Flows, groups: Choices): Aim | undefined {
  let choices = groups.map((processes) => [...processes, SKIP]);
  let predecessors: number[][] | undefined;
  const quantities: number[] = [];
  for (const goal of goals) {
    let quantity = initial[goal];
    choices = choices.map((processes) => {
      const gains = processes.map((process) => netResult(flows, process, goal));
      const best = gains.reduce((a, b) => Math.max(a, b));
      quantity += best;
      return processes.filter((_, at) => gains[at] === best);
    });
    quantities.push(quantity);
    if (!choices.some(isOptional)) continue;
    predecessors ??= precedenceOf(ledgerOf(initial, flows, groups), groups.length).predecessors;
    requirePredecessors(choices, predecessors);
    if (choices.some((processes) => processes.length === 0)) return undefined;
  }
  return { goals: quantities, choices };
}

export function isOptional(processes: readonly number[]): boolean {
  return processes.at(-1) === SKIP;
}

function netResult(flows: Flows, process: number, goal: number): number {
  const flow = process === SKIP ? undefined : flows[process].find(({ stock }) => stock === goal);
  return flow ? flow.result - flow.need : 0;
}

function requirePredecessors(choices: number[][], predecessors: number[][]): void {
  const required = [...choices.keys()].filter((task) => !isOptional(choices[task]));
  for (const task of required) {
    for (const predecessor of predecessors[task]) {
      if (!isOptional(choices[predecessor])) continue;
      choices[predecessor].pop();
      required.push(predecessor);
    }
  }
}
