// Recognises a flow shop: jobs that are chains of tasks, and pass the same machines in the same order.

import { Ints, newInts } from "../../../common/memory";
import { spend } from "../../../common/work";
import { append, clearGraph, measureWindow } from "../graph/graph";
import { Machine } from "../graph/machine";
import { NO_LINK, Node } from "../graph/node";
import { form, machines, operations } from "../graph/shop";

export class FlowShop {
  /** Job after job, the head of each stage. */
  heads: StaticArray<Node> = new StaticArray<Node>(operations.length);
  stages: Machine[] = [];
  jobs: i32 = 0;
  hasChangeovers: bool = false;

  /** How many times the work of a plain shop it takes to measure a task. */
  get effort(): i32 {
    return this.hasChangeovers ? 2 : 1;
  }

  /** Fills the graph with the schedule in which every machine takes the jobs in this order. */
  load(permutation: Ints): void {
    const stages = this.stages.length;
    clearGraph();
    for (let at = 0; at < this.jobs; at++) {
      for (let stage = 0; stage < stages; stage++) {
        append(this.heads[permutation[at] * stages + stage].operation, at * stages + stage);
      }
    }
    spend(15 * operations.length);
    measureWindow();
  }
}

/** Null unless the form is a flow shop, in which one order of the jobs also keeps every `sameOrders`. */
export function findFlowShop(): FlowShop | null {
  const shop = new FlowShop();
  if (!findJobs(shop) || !findStages(shop)) return null;
  const places = newInts(operations.length);
  for (let at = 0; at < operations.length; at++) places[shop.heads[at].operation.index] = at;
  for (let i = 0; i < form.sameOrders.length; i++) {
    if (!listsJobs(form.sameOrders[i], places, shop.stages.length)) return null;
  }
  return shop;
}

function findJobs(shop: FlowShop): bool {
  for (let task = 0; task < operations.length; task++) {
    const head = operations[task].head;
    if (form.tasks[task].modes.length > 1 || head.sibling) return false;
    if (head.hasSeveralLinks || head.mirror.hasSeveralLinks) return false;
    if (head.links === NO_LINK) shop.jobs++;
  }
  const stages = operations.length / shop.jobs;
  for (let task = 0, filled = 0; task < operations.length; task++) {
    let head = operations[task].head;
    if (head.links !== NO_LINK) continue;
    const end = filled + stages;
    for (; filled < end - 1 && head.mirror.links !== NO_LINK; head = head.mirror.source.mirror) {
      shop.heads[filled++] = head;
    }
    shop.heads[filled++] = head;
    if (filled < end || head.mirror.links !== NO_LINK) return false;
  }
  return shop.jobs > 1;
}

/** A task that takes no time has no machine, and fits any stage. */
function findStages(shop: FlowShop): bool {
  const stages = operations.length / shop.jobs;
  const isUsed = newInts(machines.length);
  for (let stage = 0; stage < stages; stage++) {
    let found: Machine | null = null;
    for (let at = stage; at < operations.length; at += stages) {
      const head = shop.heads[at];
      if (head.length === 0) continue;
      if (!head.machine || (found !== null && head.machine !== found)) return false;
      found = head.machine;
    }
    if (!found || isUsed[found.index]++) return false;
    shop.stages.push(found);
    if (found.hasChangeovers) shop.hasChangeovers = true;
  }
  return true;
}

/** Whether each list is of one machine, and each position of one job. */
function listsJobs(lists: StaticArray<Ints>, places: Ints, stages: i32): bool {
  for (let i = 0; i < lists.length; i++) {
    const tasks = lists[i];
    for (let at = 0; at < tasks.length; at++) {
      const machine = operations[tasks[at]].head.machine;
      if (!machine || machine !== operations[tasks[0]].head.machine) return false;
      if (places[tasks[at]] / stages !== places[lists[0][at]] / stages) return false;
    }
  }
  return true;
}
