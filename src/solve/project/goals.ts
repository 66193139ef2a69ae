import type { Problem } from "../../compile/flows/problem.js";
import { each, type Steps } from "../../run/steps.js";
import type { Flows } from "./flows.js";
import { type Choices, eachAccount, SKIP } from "./ledger.js";
import { linkTasks } from "./precedence.js";

interface Aim {
  /** No schedule ranks above these quantities of the goal stocks. */
  goals: number[];
  /** A schedule reaches `goals` exactly when it keeps to these choices. */
  choices: Choices;
}

/**
 * Lets every task do its best for each goal in turn. Undefined when that contradicts itself: a task
 * is best left out, yet another one needs it.
 */
export function* aimAtGoals(
  { initial, goals }: Problem,
  flows: Flows,
  groups: Choices,
): Steps<Aim | undefined> {
  const choices = groups.map((processes) => processes.concat(SKIP));
  let predecessors: number[][] | undefined;
  const quantities: number[] = [];
  for (const goal of goals) {
    quantities.push(initial[goal] + (yield* keepBest(choices, flows, goal)));
    if (!choices.some(isOptional)) continue;
    predecessors ??= yield* predecessorsOf(initial, flows, groups);
    yield* requirePredecessors(choices, predecessors);
    if (choices.some((processes) => processes.length === 0)) return undefined;
  }
  return { goals: quantities, choices };
}

export function isOptional(processes: readonly number[]): boolean {
  return processes.at(-1) === SKIP;
}

/** Keeps each task's choices that add most to the goal, and gives what they add in all. */
function* keepBest(choices: number[][], flows: Flows, goal: number): Steps<number> {
  let total = 0;
  yield* each(choices, (processes, task) => {
    let best = -Infinity;
    for (const process of processes) best = Math.max(best, netResult(flows, process, goal));
    choices[task] = processes.filter((process) => netResult(flows, process, goal) === best);
    total += best;
  });
  return total;
}

function netResult({ offsets, stocks, needs, results }: Flows, process: number, goal: number): number {
  if (process === SKIP) return 0;
  for (let flow = offsets[process]; flow < offsets[process + 1]; flow++) {
    if (stocks[flow] === goal) return results[flow] - needs[flow];
  }
  return 0;
}

function* predecessorsOf(initial: Float64Array, flows: Flows, groups: Choices): Steps<number[][]> {
  const predecessors = groups.map((): number[] => []);
  yield* eachAccount(initial, flows, groups, (account) => linkTasks(account, predecessors));
  return predecessors;
}

function requirePredecessors(choices: number[][], predecessors: number[][]): Steps {
  const required = [...choices.keys()].filter((task) => !isOptional(choices[task]));
  return each(required, (task) => {
    for (const predecessor of predecessors[task]) {
      if (!isOptional(choices[predecessor])) continue;
      choices[predecessor].pop();
      required.push(predecessor);
    }
  });
}
