import { each, type Steps } from "../../run/steps.js";
import type { Account } from "./account.js";

/** Past this many links for each task that touches it, a stock is left to be scheduled as storage. */
const MOST_LINKS = 32;

/**
 * One task precedes another when the other's need cannot be met without its gain. Adds the links that
 * one stock implies, and gives the entries of the tasks that add a fixed quantity before any needs it.
 */
export function linkTasks(account: Account, predecessors: number[][]): number[] {
  const { tasks, leastNeeds, mostNeeds, leastGains, mostGains } = account;
  const makers = account.entriesWith(mostGains);
  if (makers.length === 0) return makers;
  const users = account.entriesWith(mostNeeds);
  if (makers.length * users.length > MOST_LINKS * account.entries) return [];
  let mostSpare = -Infinity;
  for (const user of users) {
    const spare = account.supply - mostGains[user] - leastNeeds[user];
    mostSpare = Math.max(mostSpare, spare);
    for (const maker of makers) {
      if (maker !== user && mostGains[maker] > spare) predecessors[tasks[user]].push(tasks[maker]);
    }
  }
  return makers.filter(
    (maker) =>
      mostNeeds[maker] === 0 && leastGains[maker] === mostGains[maker] && mostGains[maker] > mostSpare,
  );
}

/** Every task after its predecessors; undefined when some wait for each other. */
export function* topologicalOrder(predecessors: readonly number[][]): Steps<number[] | undefined> {
  const openSuccessors = new Int32Array(predecessors.length);
  yield* each(predecessors, (list) => {
    for (const predecessor of list) openSuccessors[predecessor]++;
  });
  const order: number[] = [];
  for (let task = predecessors.length - 1; task >= 0; task--)
    if (openSuccessors[task] === 0) order.push(task);
  yield* each(order, (task) => {
    for (const predecessor of predecessors[task])
      if (--openSuccessors[predecessor] === 0) order.push(predecessor);
  });
  return order.length === predecessors.length ? order.reverse() : undefined;
}
