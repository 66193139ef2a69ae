import type { Account, Entry } from "./ledger.js";

/** Past this many links for each task that touches it, a stock is left to be scheduled as storage. */
const MOST_LINKS = 32;

export interface Precedence {
  /** By task: the tasks that must have ended before it can start. */
  predecessors: number[][];
  /** By stock: the tasks that add a fixed quantity to it before anything needs it. */
  suppliers: Entry[][];
}

/** One task precedes another when the other's need cannot be met without its gain. */
export function precedenceOf(ledger: readonly Account[], tasks: number): Precedence {
  const predecessors = Array.from({ length: tasks }, (): number[] => []);
  const suppliers = ledger.map((account) => link(account, predecessors));
  return { predecessors, suppliers };
}

/** Adds the links that one stock implies, and gives its suppliers. */
function link({ entries, supply }: Account, predecessors: number[][]): Entry[] {
  const makers = entries.filter(({ mostGain }) => mostGain > 0);
  if (makers.length === 0) return makers;
  const users = entries.filter(({ mostNeed }) => mostNeed > 0);
  if (makers.length * users.length > MOST_LINKS * entries.length) return [];
  let mostSpare = Number.NEGATIVE_INFINITY;
  for (const user of users) {
    const spare = supply - user.mostGain - user.leastNeed;
    mostSpare = Math.max(mostSpare, spare);
    for (const maker of makers) {
      if (maker !== user && maker.mostGain > spare) predecessors[user.task].push(maker.task);
    }
  }
  return makers.filter(
    ({ mostNeed, leastGain, mostGain }) => mostNeed === 0 && leastGain === mostGain && mostGain > mostSpare,
  );
}

function successorsOf(predecessors: readonly (readonly number[])[]): number[][] {
  const successors = predecessors.map((): number[] => []);
  predecessors.forEach((list, task) => {
    for (const predecessor of list) successors[predecessor].push(task);
  });
  return successors;
}

/** Every task after its predecessors; undefined when some wait for each other. */
export function topologicalOrder(predecessors: readonly (readonly number[])[]): number[] | undefined {
  const successors = successorsOf(predecessors);
  const waiting = predecessors.map((list) => list.length);
  const order = [...waiting.keys()].filter((task) => waiting[task] === 0);
  for (const task of order) {
    for (const successor of successors[task]) if (--waiting[successor] === 0) order.push(successor);
  }
  return order.length === predecessors.length ? order : undefined;
}
