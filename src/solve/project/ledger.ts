import { each, type Steps } from "../../run/steps.js";
import { Account } from "./account.js";
import type { Flows } from "./flows.js";

/** Stands among a task's processes when the task may be left out. */
export const SKIP = -1;

/** By task: the processes of which exactly one is launched. */
export type Choices = readonly (readonly number[])[];

/** A link is a task, one of its flows, and the next link of the same stock. */
const LINK = 3;
const END = -1;

/** Calls `visit` with the account of each stock in turn. */
export function* eachAccount(
  initial: Float64Array,
  flows: Flows,
  choices: Choices,
  visit: (account: Account, stock: number) => void,
): Steps {
  // The flows of each stock are chained, so those of one task stand together.
  const heads = new Int32Array(initial.length).fill(END);
  const links = new Int32Array(LINK * countFlows(flows, choices));
  let used = 0;
  yield* each(choices, (processes, task) => {
    for (const process of processes) {
      if (process === SKIP) continue;
      for (let flow = flows.offsets[process]; flow < flows.offsets[process + 1]; flow++) {
        links[used] = task;
        links[used + 1] = flow;
        links[used + 2] = heads[flows.stocks[flow]];
        heads[flows.stocks[flow]] = used;
        used += LINK;
      }
    }
  });
  const account = new Account(choices.length);
  yield* each(initial, (quantity, stock) => {
    account.open(quantity);
    for (let at = heads[stock]; at !== END; at = links[at + 2]) {
      const flow = links[at + 1];
      account.record(links[at], flows.needs[flow], Math.max(0, flows.results[flow] - flows.needs[flow]));
    }
    account.close(choices);
    visit(account, stock);
  });
}

function countFlows({ offsets }: Flows, choices: Choices): number {
  let count = 0;
  for (const processes of choices) {
    for (const process of processes) if (process !== SKIP) count += offsets[process + 1] - offsets[process];
  }
  return count;
}
