// What a plan asks for, sorted into the three kinds of order from which drafts are made.

import { Floats, Ints, newFloats, newInts } from "../../common/memory";
import { Genome } from "./genome";
import { isOpen, leastCost, levels, mayPay, objectives, Task, taskOrder, tasks, ways } from "./plan";
import { sortedByKey, sortKeys } from "./sort";

export class Agenda {
  /** Required tasks and demands, most urgent first: with their due dates, and by hard deadlines alone. */
  duties: Genome = new Genome(0);
  hardDuties: Genome = new Genome(0);
  demands: Genome = new Genome(0);
  /** Required series that feed others. They come last, since their takers ask for them in step. */
  feeders: Genome = new Genome(0);
  /** As many launches as fit of whatever pays, best first. */
  earners: Genome = new Genome(0);
  /** By level. */
  private isTaken: Ints = newInts(levels.length);

  constructor() {
    for (let index = 0; index < ways.length; index++) {
      const effects = ways[index].effects;
      for (let i = 0; i < effects.length; i++) {
        if (min(effects[i].during, effects[i].after) < 0) this.isTaken[effects[i].level] = 1;
      }
    }
    this.listDuties(this.duties, true);
    this.listDuties(this.hardDuties, false);
    for (let at = 0; at < this.duties.size; at++) {
      if (tasks[this.duties.at(at).task].isDemand) this.demands.append(this.duties.at(at));
    }
    for (let at = taskOrder.length - 1; at >= 0; at--) {
      const task = <i32>taskOrder[at];
      if (this.isFeeder(tasks[task])) this.feeders.insert(this.feeders.size, task, tasks[task].least);
    }
    this.listEarners();
  }

  private listDuties(list: Genome, heedsDue: bool): void {
    const latest = latestStarts(heedsDue);
    const keys = sortKeys(tasks.length);
    for (let task = 0; task < tasks.length; task++) {
      const way = ways[tasks[task].firstWay];
      // A task that cannot move must not find its place taken.
      keys[task] = !tasks[task].isDemand && way.earliest === way.latest ? -Infinity : latest[task];
    }
    const order = sortedByKey(tasks.length);
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[order[at]];
      if (task.least > 0 && !this.isFeeder(task)) list.insert(list.size, order[at], task.least);
    }
  }

  private isFeeder(task: Task): bool {
    for (let index = task.firstWay; index < task.endWay && task.least > 1; index++) {
      const effects = ways[index].effects;
      for (let i = 0; i < effects.length; i++) {
        if (effects[i].after > 0 && !levels[effects[i].level].soft && this.isTaken[effects[i].level])
          return true;
      }
    }
    return false;
  }

  private listEarners(): void {
    const earners: i32[] = [];
    for (let way = 0; way < ways.length; way++) if (isOpen(ways[way]) && mayPay(ways[way])) earners.push(way);
    earners.sort(byCost);
    for (let at = 0; at < earners.length; at++) orderWay(this.earners, earners[at], Infinity);
  }
}

/** Adds an order for launches in one way, as far as its task may run. */
export function orderWay(list: Genome, way: i32, count: f64): void {
  const task = ways[way].task;
  list.insert(list.size, task, min(min(count, tasks[task].most), f64.MAX_SAFE_INTEGER)).way = way;
}

function byCost(a: i32, b: i32): i32 {
  for (let rank = 0; rank < objectives.length; rank++) {
    const difference = leastCost(ways[a], rank) - leastCost(ways[b], rank);
    if (difference !== 0) return difference < 0 ? -1 : 1;
  }
  return a - b;
}

/** By task. Where nothing is due, that with the longest chain after it is the earliest. */
function latestStarts(heedsDue: bool): Floats {
  let isDated = false;
  for (let rank = 0; rank < objectives.length; rank++)
    if (heedsDue && objectives[rank].late > 0) isDated = true;
  const latest = newFloats(tasks.length).fill(-Infinity);
  for (let index = 0; index < ways.length; index++) {
    const way = ways[index];
    latest[way.task] = max(
      latest[way.task],
      min(way.latest, isDated ? tasks[way.task].due - way.delay : Infinity),
    );
  }
  for (let at = taskOrder.length - 1; at >= 0; at--) {
    const task = <i32>taskOrder[at];
    const links = tasks[task].after;
    const delay = max(1, ways[tasks[task].firstWay].delay);
    for (let i = 0; i < links.length; i++)
      latest[task] = min(latest[task], latest[links[i].task] - links[i].lag - delay);
  }
  return latest;
}
