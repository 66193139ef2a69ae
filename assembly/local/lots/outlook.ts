// The best that a partial schedule can still become when no launch is added before a given cycle.

import { Floats, newFloats } from "../../common/memory";
import { neededBy } from "./fit";
import { FOREVER, Load, levels, lineOf, loads, objectives, taskOrder, tasks, Way, ways } from "./plan";
import { launchCost, objectiveValue } from "./schedule";
import { END, LAST_END, runsOf, tallies } from "./state";
import { spend } from "./work";

/** By task: no earlier than this does its last launch end. -Infinity if it may have none. */
let finishes: Floats = newFloats(0);
/** By way: the most launches that it can still have. */
export let launchesLeft: Floats = newFloats(0);
/** By objective: the least that one launch of the task at hand adds. */
let cheapest: Floats = newFloats(0);
let end: f64 = 0;

export function createOutlook(): void {
  finishes = newFloats(tasks.length);
  launchesLeft = newFloats(ways.length);
  cheapest = newFloats(objectives.length);
}

/** Puts a lower bound on each objective in `bound`. False when the schedule cannot be made valid. */
export function outlook(cycle: f64, bound: Floats): bool {
  end = tallies[END];
  for (let rank = 0; rank < bound.length; rank++) bound[rank] = objectiveValue(rank, 0);
  for (let task = 0; task < tasks.length; task++) {
    finishes[task] = runsOf(task) > 0 ? tallies[LAST_END + task] : -Infinity;
  }
  for (let i = 0; i < taskOrder.length; i++) if (!addTask(<i32>taskOrder[i], cycle, bound)) return false;
  for (let level = 0; level < levels.length; level++) if (!canBeCovered(level)) return false;
  for (let i = 0; i < loads.length; i++) {
    const loadEnd = endOfLoad(loads[i], cycle);
    if (loadEnd > loads[i].deadline) return false;
    end = max(end, loadEnd);
  }
  for (let rank = 0; rank < bound.length; rank++) bound[rank] += objectives[rank].end * end;
  return true;
}

function addTask(index: i32, cycle: f64, bound: Floats): bool {
  const task = tasks[index];
  const missing = max(0, task.least - runsOf(index));
  for (let i = 0; i < task.before.length; i++)
    cycle = max(cycle, finishes[task.before[i].task] + task.before[i].lag);
  let left: f64 = 0;
  let finish: f64 = Infinity;
  cheapest.fill(Infinity);
  for (let w = task.firstWay; w < task.endWay; w++) {
    const way = ways[w];
    const start = max(cycle, way.earliest);
    launchesLeft[w] = min(task.most - runsOf(index), mostFrom(way, start));
    if (launchesLeft[w] < 1) continue;
    left += launchesLeft[w];
    finish = min(finish, start + way.delay);
    for (let rank = 0; rank < bound.length; rank++) {
      cheapest[rank] = min(cheapest[rank], launchCost(way, rank, start + way.delay));
    }
  }
  spend(2 * <f64>(task.endWay - task.firstWay));
  left = min(left, task.most - runsOf(index));
  if (left < missing) return false;
  for (let rank = 0; rank < bound.length && left > 0; rank++) {
    bound[rank] += cheapest[rank] * (cheapest[rank] < 0 ? left : missing);
  }
  if (missing > 0) finishes[index] = max(finishes[index], finish);
  end = max(end, finishes[index]);
  return true;
}

function mostFrom(way: Way, start: f64): f64 {
  const latest = min(way.latest, neededBy(way));
  if (start > latest) return 0;
  let most = way.delay > 0 ? way.parallel * (1 + floor((latest - start) / way.delay)) : Infinity;
  for (let i = 0; i < way.effects.length; i++) {
    const effect = way.effects[i];
    if (effect.after >= 0 || levels[effect.level].makers.length > 0) continue;
    most = min(most, max(0, floor(lineOf(effect.level).valueAt(FOREVER) / -effect.after)));
  }
  return most;
}

function canBeCovered(level: i32): bool {
  const makers = levels[level].makers;
  let value = lineOf(level).valueAt(FOREVER);
  for (let i = 0; i < makers.length && value < 0; i++) value += makers[i].gain * launchesLeft[makers[i].way];
  spend(1);
  return value >= 0;
}

/** The work that must still be done cannot end before the units free from `cycle` on have done it. */
function endOfLoad(load: Load, cycle: f64): f64 {
  let work: f64 = 0;
  for (let i = 0; i < load.tasks.length; i++) {
    const task = <i32>load.tasks[i];
    work += load.work[i] * max(0, tasks[task].least - runsOf(task));
  }
  if (work === 0) return 0;
  for (let i = 0; i < load.levels.length; i++) work += heldAfter(<i32>load.levels[i], cycle);
  spend(0.5 * <f64>load.tasks.length);
  return cycle + ceil(work / load.capacity) - load.rest;
}

function heldAfter(level: i32, cycle: f64): f64 {
  const line = lineOf(level);
  const capacity = line.value(0);
  let held: f64 = 0;
  for (let point = line.find(cycle); point + 1 < line.size; point++) {
    held += (capacity - line.value(point)) * (line.cycle(point + 1) - max(cycle, line.cycle(point)));
  }
  return held;
}
