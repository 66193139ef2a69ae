// Mends an activity list for the reservoirs: it can be scheduled if its tasks could run one after another.

import { copy, newInts, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { switchMode } from "./budgets";
import { Heap } from "./heap";
import { Individual } from "./individual";
import { skipMode, TaskMode, tasks } from "./modes";
import { predecessors, successors } from "./network";
import { reservoirs } from "./resources/claims";

/** When a level changes, only a few of the tasks that wait for it try again, or this would be quadratic. */
const FEWEST_RETRIES = 2;
const MOST_RETRIES = 16;
const RETRIES_IN_ALL = 50_000;
const LISTED = -1;

/** By reservoir: its level after every dated change and no task, and after the tasks listed so far. */
let supplies = newLongs(0);
let levels = newLongs(0);
/** The list as it was given. The heaps hold ranks in it. */
let wanted = newInts(0);
let ranks = newInts(0);
/** By task: its predecessors not yet listed, or `LISTED`. */
let missing = newInts(0);
const ready = new Heap();
/** By reservoir. */
const waiting: Heap[] = [];

export function prepareStockOrder(): void {
  supplies = newLongs(reservoirs.length);
  levels = newLongs(reservoirs.length);
  for (let i = 0; i < reservoirs.length; i++) {
    const reservoir = reservoirs[i].reservoir;
    supplies[i] = reservoir.initial;
    for (let at = 0; at < reservoir.changes.length; at++) supplies[i] += reservoir.changes[at].quantity;
    waiting.push(new Heap());
  }
  wanted = newInts(tasks);
  ranks = newInts(tasks);
  missing = newInts(tasks);
}

/** Puts off each task until there is stock and room for it. If all wait, the first stays out or goes ahead. */
export function postponeForStock(schedule: Individual): void {
  if (reservoirs.length === 0) return;
  begin(schedule);
  for (let listed = 0, firstLeft = 0; listed < tasks; listed++) {
    let task = nextPossible(schedule);
    if (task === NONE) {
      while (missing[wanted[firstLeft]] === LISTED) firstLeft++;
      task = wanted[firstLeft];
      if (skipMode(task) !== NONE && obstacleOf(schedule.modeOf(task)) !== NONE) {
        switchMode(schedule.modes, skipMode(task));
      }
    }
    schedule.order[listed] = task;
    run(task, schedule.modeOf(task));
  }
  for (let i = 0; i < reservoirs.length; i++) reservoirs[i].balance = levels[i] - supplies[i];
  spend(20 * tasks + 4 * successors.sources.length + 10 * reservoirs.length);
}

function begin(schedule: Individual): void {
  copy<i64>(levels, supplies, supplies.length);
  copy<i32>(wanted, schedule.order, tasks);
  ready.size = 0;
  for (let i = 0; i < waiting.length; i++) waiting[i].size = 0;
  for (let rank = 0; rank < tasks; rank++) {
    const task = wanted[rank];
    ranks[task] = rank;
    missing[task] = predecessors.countInto(task);
    if (missing[task] === 0) ready.push(rank);
  }
}

function nextPossible(schedule: Individual): i32 {
  while (ready.size > 0) {
    const task = wanted[ready.pop()];
    if (missing[task] === LISTED) continue;
    const obstacle = obstacleOf(schedule.modeOf(task));
    if (obstacle === NONE) return task;
    waiting[obstacle].push(ranks[task]);
  }
  return NONE;
}

/** A reservoir that has too little stock or room for the mode, or `NONE`. */
function obstacleOf(mode: TaskMode): i32 {
  const flows = mode.source.flows;
  spend(6 * flows.length);
  for (let i = 0; i < flows.length; i++) {
    const flow = flows[i];
    const limits = reservoirs[flow.reservoir].reservoir;
    const level = levels[flow.reservoir];
    const takes = mode.duration > 0 ? flow.takes : flow.takes - flow.gives;
    if (takes > 0 && level - takes < limits.min) return flow.reservoir;
    if (flow.gives > flow.takes && level + flow.gives - flow.takes > limits.max) return flow.reservoir;
  }
  return NONE;
}

function run(task: i32, mode: TaskMode): void {
  const flows = mode.source.flows;
  const retries = max(FEWEST_RETRIES, min(MOST_RETRIES, RETRIES_IN_ALL / tasks));
  missing[task] = LISTED;
  for (let i = 0; i < flows.length; i++) {
    const queue = waiting[flows[i].reservoir];
    levels[flows[i].reservoir] += flows[i].gives - flows[i].takes;
    for (let left = min(retries, queue.size); left > 0; left--) ready.push(queue.pop());
  }
  for (let link = successors.offsets[task]; link < successors.offsets[task + 1]; link++) {
    const next = successors.sources[link];
    if (--missing[next] === 0) ready.push(ranks[next]);
  }
}
