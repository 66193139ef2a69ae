// What the exact search may do at a cycle: which launches it may add, and where time goes next.

import { Ints, newInts, reserve } from "../../common/memory";
import { nextCalendarChange, nextWorkingStart } from "./calendar";
import { keepsSharedPicks, mayClaim, neededBy, readyAt } from "./fit";
import { launchesLeft } from "./outlook";
import { grid, levels, lineOf, Option, Pick, tasks, Way, ways } from "./plan";
import { entryCount, entryCounts, entryStarts, entryWays, nextPicks, optionAt, picked } from "./schedule";
import { runsOf } from "./state";
import { spend } from "./work";

/** By slot of `picked`: the option's place in its list. */
let choices: Ints = newInts(64);

/** Whether a launch can come next in the cycle, its picks aside. Soft levels wait for its end. */
export function mayLaunch(way: Way, cycle: f64): bool {
  const task = tasks[way.task];
  if (task.isDemand || runsOf(way.task) >= task.most) return false;
  if (cycle > way.latest || cycle < readyAt(way) || cycle > neededBy(way)) return false;
  for (let i = 0; i < way.effects.length; i++) {
    const effect = way.effects[i];
    const level = levels[effect.level];
    if (level.soft || effect.during >= 0) continue;
    const held = level.line.valueAt(cycle) + (level.ordered ? demandedAt(effect.level, cycle) : 0);
    if (held < -effect.during) return false;
  }
  spend(1 + 2 * <f64>way.effects.length);
  return true;
}

/** Demands are the first entries. They are booked from the start, but come last in their cycle. */
function demandedAt(level: i32, cycle: f64): f64 {
  let demanded: f64 = 0;
  for (let entry = 0; entry < entryCount() && tasks[ways[entryWays[entry]].task].isDemand; entry++) {
    if (entryStarts[entry] === cycle && ways[entryWays[entry]].effects[0].level === level) {
      demanded += entryCounts[entry];
    }
  }
  return demanded;
}

function isFree(option: Option, cycle: f64, delay: f64): bool {
  spend(3);
  if (delay === 0) return true;
  const free = lineOf(option.hold.level).valueAt(cycle);
  return free >= -option.hold.during && nextWorkingStart(option, cycle, delay) === cycle;
}

/** Puts the way's first set of free options at `nextPicks`. False when there is none. */
export function firstPicks(way: Way, cycle: f64): bool {
  choices = reserve<i32>(choices, nextPicks(way) + way.pickCount);
  return fillPicksFrom(0, nextPicks(way), way, cycle);
}

/** Steps to the next set, as an odometer does. */
export function furtherPicks(way: Way, cycle: f64): bool {
  let end = nextPicks(way) + way.pickCount;
  for (let p = way.picks.length - 1; p >= 0; end -= way.picks[p--].count) {
    for (let slot = end - 1; slot >= end - way.picks[p].count; slot--) {
      if (fill(way.picks[p], choices[slot] + 1, slot, end, cycle, way.delay)) {
        return fillPicksFrom(p + 1, end, way, cycle);
      }
    }
  }
  return false;
}

function fillPicksFrom(first: i32, slot: i32, way: Way, cycle: f64): bool {
  for (let p = first; p < way.picks.length; slot += way.picks[p++].count) {
    if (!fill(way.picks[p], 0, slot, slot + way.picks[p].count, cycle, way.delay)) return false;
  }
  return true;
}

function fill(pick: Pick, from: i32, slot: i32, end: i32, cycle: f64, delay: f64): bool {
  for (let i = from; i < pick.options.length && slot < end; i++) {
    if (!mayClaim(pick.options[i]) || !isFree(pick.options[i], cycle, delay)) continue;
    choices[slot] = i;
    picked[slot++] = pick.options[i];
  }
  return slot === end;
}

/** Whether the launch with the options at `nextPicks` is valid and not just a later copy of another. */
export function isWorthLaunching(way: Way, cycle: f64): bool {
  return keepsSharedPicks(way) && (way.slides || !fitsEarlier(way, cycle));
}

function fitsEarlier(way: Way, cycle: f64): bool {
  const earlier = cycle - grid;
  if (earlier < readyAt(way)) return false;
  const links = tasks[way.task].before;
  for (let i = 0; i < links.length; i++) if (links[i].lag === 0 && hasInstantWay(links[i].task)) return false;
  for (let i = 0; i < way.effects.length; i++) {
    const effect = way.effects[i];
    if (effect.during < 0 && lineOf(effect.level).lowest(earlier, cycle + 1) < -effect.during) return false;
  }
  for (let slot = nextPicks(way); slot < nextPicks(way) + way.pickCount; slot++) {
    if (!isFree(optionAt(slot), earlier, way.delay)) return false;
  }
  return true;
}

function hasInstantWay(task: i32): bool {
  for (let way = tasks[task].firstWay; way < tasks[task].endWay; way++)
    if (ways[way].delay === 0) return true;
  return false;
}

/**
 * The next cycle at which a level changes or a launch may become possible; Infinity if there is
 * none. `outlook` must be up to date.
 */
export function nextCycle(cycle: f64): f64 {
  let next: f64 = Infinity;
  for (let level = 0; level < levels.length; level++) {
    const line = lineOf(level);
    const point = line.find(cycle) + 1;
    if (point < line.size) next = min(next, line.cycle(point));
  }
  for (let index = 0; index < ways.length && next > cycle + grid; index++) {
    const way = ways[index];
    if (launchesLeft[index] < 1) continue;
    const ready = readyAt(way);
    if (ready > cycle) next = min(next, ready);
    else next = min(next, way.slides ? cycle + grid : nextOpening(way, cycle));
  }
  spend(0.7 * <f64>(levels.length + ways.length));
  return next;
}

function nextOpening(way: Way, cycle: f64): f64 {
  let next: f64 = Infinity;
  for (let p = 0; p < way.picks.length; p++) {
    const options = way.picks[p].options;
    for (let i = 0; i < options.length; i++)
      next = min(next, nextCalendarChange(options[i], cycle, way.delay));
  }
  return next;
}
