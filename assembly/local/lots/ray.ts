// Finds an improving ray in the schedule in the state: launches that can be multiplied without limit, at a gain.
// Costs are upper bounds throughout, so that rounding cannot make a loss look like a gain.

import { Floats, Ints, newFloats, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { launchCost, levels, objectives, tasks, Way, ways } from "./plan";
import { entryCount, entryCounts, entryPicks, entryStarts, entryWays, optionAt } from "./schedule";
import { compare } from "./scores";
import { sortedByKey, sortKeys } from "./sort";

/** More than the relative error of a product and a sum. */
const ROUNDING: f64 = 1e-15;

/** A launch with the cheapest supplies for it, and what so many of its kind cost by objective. */
class Source {
  costs: Floats = newFloats(objectives.length);
  inputs: Array<Source> = [];

  constructor(public task: i32) {}

  add(times: f64, costs: Floats): void {
    for (let rank = 0; rank < costs.length; rank++) {
      const size = abs(this.costs[rank]) + abs(times * costs[rank]);
      const isExact = size <= f64.MAX_SAFE_INTEGER && isWhole(this.costs[rank]) && isWhole(costs[rank]);
      this.costs[rank] += times * costs[rank] + (isExact ? 0 : ROUNDING * size);
    }
  }

  perUnit(quantity: f64): Source {
    const unit = new Source(this.task);
    unit.inputs = this.inputs;
    for (let rank = 0; rank < unit.costs.length; rank++) {
      const cost = this.costs[rank] / quantity;
      unit.costs[rank] = cost + (this.costs[rank] % quantity === 0 ? 0 : ROUNDING * abs(cost));
    }
    return unit;
  }

  pays(ranks: i32): bool {
    for (let rank = 0; rank < min(ranks, this.costs.length); rank++) {
      if (this.costs[rank] !== 0) return this.costs[rank] < 0;
    }
    return false;
  }

  /** Adds its tasks, suppliers first. */
  list(found: Set<i32>): Set<i32> {
    const inputs = this.inputs;
    this.inputs = [];
    while (inputs.length > 0) inputs.pop().list(found);
    return found.add(this.task);
  }
}

/** The tasks that can improve one of the first `ranks` objectives for ever, and harm none before it. */
export function findRay(ranks: i32): Ints | null {
  const found = chainFromNothing(ranks);
  const ray = found ? found : loopWithinCycle(ranks);
  spend(300 * entryCount());
  return ray ? StaticArray.fromArray<i32>(ray.list(new Set<i32>()).values()) : null;
}

/** Whether more launches at the same cycle need nothing but levels. */
function isFree(way: Way): bool {
  return (
    tasks[way.task].most === Infinity &&
    !tasks[way.task].isDemand &&
    (way.delay === 0 || way.picks.length === 0)
  );
}

function costsOf(entry: i32): Floats {
  const way = ways[entryWays[entry]];
  const costs = newFloats(objectives.length);
  for (let rank = 0; rank < costs.length; rank++) {
    costs[rank] = launchCost(way, rank, entryStarts[entry] + way.delay);
    for (let i = 0; i < way.pickCount; i++) costs[rank] += optionAt(entryPicks[entry] + i).costs[rank];
  }
  return costs;
}

/** A chain that starts with launches that need nothing, each unit priced at its cheapest source so far. */
function chainFromNothing(ranks: i32): Source | null {
  const cheapest = new StaticArray<Source | null>(levels.length);
  const launches = new StaticArray<Source | null>(entryCount());
  const keys = sortKeys(entryCount());
  for (let entry = 0; entry < entryCount(); entry++)
    keys[entry] = entryStarts[entry] + ways[entryWays[entry]].delay;
  const byEnd = sortedByKey(entryCount());
  for (let entry = 0, ended = 0; entry < entryCount(); entry++) {
    if (!isFree(ways[entryWays[entry]])) continue;
    for (; ended < entryCount() && keys[byEnd[ended]] <= entryStarts[entry]; ended++) {
      const maker = byEnd[ended];
      if (maker >= entry && isFree(ways[entryWays[maker]])) break;
      deliver(launches[maker], ways[entryWays[maker]], cheapest);
    }
    const launch = supplied(entry, cheapest);
    if (launch && launch.pays(ranks)) return launch;
    launches[entry] = launch;
  }
  return null;
}

/** What a launch that takes no time borrows is there again for the next. */
function needOf(way: Way, at: i32): f64 {
  return max(max(0, -way.effects[at].after), way.delay > 0 ? -way.effects[at].during : 0);
}

function supplied(entry: i32, cheapest: StaticArray<Source | null>): Source | null {
  const way = ways[entryWays[entry]];
  for (let i = 0; i < way.effects.length; i++)
    if (needOf(way, i) > 0 && !cheapest[way.effects[i].level]) return null;
  const launch = new Source(way.task);
  launch.add(1, costsOf(entry));
  for (let i = 0; i < way.effects.length; i++) {
    if (needOf(way, i) === 0) continue;
    launch.inputs.push(cheapest[way.effects[i].level]!);
    launch.add(needOf(way, i), cheapest[way.effects[i].level]!.costs);
  }
  return launch;
}

function deliver(launch: Source | null, way: Way, cheapest: StaticArray<Source | null>): void {
  if (!launch) return;
  for (let i = 0; i < way.effects.length; i++) {
    const gain = way.effects[i].after + needOf(way, i);
    if (gain <= 0) continue;
    const known = cheapest[way.effects[i].level];
    const unit = launch.perUnit(gain);
    if (!known || compare(unit.costs, 0, known.costs) < 0) cheapest[way.effects[i].level] = unit;
  }
}

/** Launches of one cycle that take no time, and together leave no level lower, can be done again. */
function loopWithinCycle(ranks: i32): Source | null {
  const isMember = newInts(entryCount());
  const net = newFloats(levels.length);
  for (let from = 0, to = 0; from < entryCount(); from = to) {
    let members = 0;
    for (; to < entryCount() && entryStarts[to] === entryStarts[from]; to++) {
      members += isMember[to] = <i32>(ways[entryWays[to]].delay === 0 && isFree(ways[entryWays[to]]));
    }
    if (members === 0) continue;
    while (dropsLosers(from, to, isMember, net));
    let loop: Source | null = null;
    for (let entry = from; entry < to; entry++) {
      if (!isMember[entry]) continue;
      const longer = new Source(ways[entryWays[entry]].task);
      if (loop) {
        longer.costs = loop.costs;
        longer.inputs.push(loop);
      }
      longer.add(entryCounts[entry], costsOf(entry));
      loop = longer;
    }
    if (loop && loop.pays(ranks) && !isUndercut(from, to, isMember, net)) return loop;
  }
  return null;
}

/** Takes out the members that take from a level which the members together run down. */
function dropsLosers(from: i32, to: i32, isMember: Ints, net: Floats): bool {
  net.fill(0);
  spend(net.length);
  for (let entry = from; entry < to; entry++) {
    const effects = ways[entryWays[entry]].effects;
    for (let i = 0; i < effects.length; i++)
      net[effects[i].level] += isMember[entry] * entryCounts[entry] * effects[i].after;
  }
  let hasDropped = false;
  for (let entry = from; entry < to; entry++) {
    const effects = ways[entryWays[entry]].effects;
    for (let i = 0; i < effects.length && isMember[entry]; i++) {
      if (effects[i].after >= 0 || net[effects[i].level] >= 0) continue;
      isMember[entry] = 0;
      hasDropped = true;
    }
  }
  return hasDropped;
}

/** Whether a launch in the middle of the loop takes away what its next round would start from. */
function isUndercut(from: i32, to: i32, isMember: Ints, needed: Floats): bool {
  needed.fill(0);
  while (!isMember[to - 1]) to--;
  for (let entry = from; entry < to; entry++) {
    const way = ways[entryWays[entry]];
    for (let i = 0; i < way.effects.length; i++) {
      const effect = way.effects[i];
      if (effect.during >= 0 || levels[effect.level].soft) continue;
      if (isMember[entry]) needed[effect.level] = 1;
      else if (needed[effect.level] > 0 && (way.delay > 0 || effect.after < 0)) return true;
    }
  }
  return false;
}

function isWhole(value: f64): bool {
  return floor(value) === value;
}
