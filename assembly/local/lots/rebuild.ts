// Ruin and refill: changes a few launches of a finished schedule, and leaves the rest where they are.

import { Floats, newFloats } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { spend, workDone } from "../../common/work";
import { Annealer, assess, newFitness } from "./fitness";
import { objectives, tasks, Way, ways } from "./plan";
import { beginTrimming, target, trimEntry } from "./record";
import { anyEarner, createRefill, refill } from "./refill";
import { beginRuin, finishRuin, leavesNoDebt, resourcesOf, ruinAround, undoRuin } from "./ruin";
import {
  commit,
  entryCount,
  entryCounts,
  entryPicks,
  entryStarts,
  entryWays,
  nextPicks,
  picked,
} from "./schedule";
import { assign, compare } from "./scores";
import { END, forgetMarks, resetState, rollBack, runsOf, SHORTFALL, tallies } from "./state";

/** The most entries that are removed around one cycle. */
const MAX_RUIN = 20;
/** Between two records, trials get this much work for each entry: writing one goes through them all. */
const WORK_BETWEEN_RECORDS = 300;

let annealer: Annealer | null = null;
let current: Floats = newFloats(0);
let trial: Floats = newFloats(0);
let compactAt = 0;
let workBeforeRecord = 0;

/** Goes on from the schedule in the state. */
export function beginRebuilding(): void {
  if (!annealer) {
    annealer = new Annealer();
    current = newFitness();
    trial = newFitness();
    createRefill();
  }
  compact();
}

/** Makes one trial. A schedule that is about to be a record is not given up for a worse one. */
export function rebuildStep(heat: f64): void {
  if (isRecord() && workBeforeRecord === 0) keepRecord();
  const begun = workDone();
  if (entryCount() > compactAt) compact();
  forgetMarks();
  let isAccepted = change();
  if (isAccepted) {
    assess(trial);
    isAccepted = (annealer as Annealer).accepts(trial, current, isRecord() ? 0 : heat);
  }
  if (isAccepted) assign(current, trial);
  else {
    rollBack(0);
    undoRuin();
  }
  spend(231);
  workBeforeRecord = max(0, workBeforeRecord - (workDone() - begun));
}

function isRecord(): bool {
  return current[0] === 0 && compare(current, 1, target) < 0;
}

function keepRecord(): void {
  beginTrimming();
  while (trimEntry());
  assess(current);
  workBeforeRecord = WORK_BETWEEN_RECORDS * entryCount();
}

/** Books the schedule anew, without the entries that have no launch left. */
function compact(): void {
  const size = entryCount();
  resetState();
  for (let entry = 0; entry < size; entry++) {
    if (entryCounts[entry] === 0) continue;
    const way = ways[entryWays[entry]];
    const slot = nextPicks(way);
    for (let i = 0; i < way.pickCount; i++) picked[slot + i] = picked[entryPicks[entry] + i];
    commit(entryWays[entry], entryStarts[entry], entryCounts[entry]);
    forgetMarks();
  }
  compactAt = 2 * entryCount() + 32;
  assess(current);
}

function change(): bool {
  const wanted = tallies[SHORTFALL] > 0 ? tasks[anyMissingTask()].firstWay : chance(0.5) ? anyEarner() : -1;
  beginRuin();
  if (wanted >= 0 && chance(0.8)) ruinFor(ways[wanted]);
  else ruinAnywhere(chance(0.5));
  if (chance(0.4)) ruinAnywhere(false);
  // A maker that is put back in time spares its takers.
  const mendsFirst = chance(0.7);
  if (mendsFirst && !leavesNoDebt(true)) return false;
  finishRuin();
  return refill(wanted, current[0] === 0) && (mendsFirst || leavesNoDebt(false));
}

function anyMissingTask(): i32 {
  let chosen = -1;
  for (let task = 0, seen = 0; task < tasks.length; task++) {
    if (runsOf(task) < tasks[task].least && randomBelow(++seen) === 0) chosen = task;
  }
  spend(3 * tasks.length);
  return chosen;
}

function ruinFor(way: Way): void {
  const last = min(way.latest + way.delay, tallies[END]);
  const first = tasks[way.task].isDemand ? last * (1 - randomUnit() * randomUnit()) : min(way.earliest, last);
  ruinAround(first + (last - first) * randomUnit(), anyBlur(way.delay), ~0, ~0, ruinSize());
}

function ruinAnywhere(seeksTrouble: bool): void {
  if (entryCount() === 0) return;
  let entry = randomBelow(entryCount());
  for (
    let left = 16;
    left > 0 && (entryCounts[entry] === 0 || (seeksTrouble && !isTroubled(entry)));
    left--
  ) {
    entry = randomBelow(entryCount());
    spend(8);
  }
  const way = ways[entryWays[entry]];
  let cycle = min(tallies[END], entryStarts[entry] + way.delay * randomUnit());
  // What starts too late needs room inside its window.
  if (cycle > way.latest + way.delay && chance(0.5)) {
    ruinAround(cycle, 0, way.levelBits, resourcesOf(entry), 1);
    cycle = way.earliest + (way.latest + way.delay - way.earliest) * randomUnit();
  }
  if (chance(0.3)) ruinAround(cycle, anyBlur(way.delay), ~0, ~0, ruinSize());
  else
    ruinAround(
      cycle,
      anyBlur(way.delay),
      way.levelBits,
      chance(0.5) ? way.resourceBits : resourcesOf(entry),
      ruinSize(),
    );
}

function isTroubled(entry: i32): bool {
  const way = ways[entryWays[entry]];
  const end = entryStarts[entry] + way.delay;
  if (current[0] > 0) return entryStarts[entry] > way.latest;
  return (
    (objectives[0].late > 0 && end > tasks[way.task].due) || (objectives[0].end > 0 && end === tallies[END])
  );
}

function ruinSize(): i32 {
  return 1 + randomBelow(1 + randomBelow(MAX_RUIN));
}

function anyBlur(delay: f64): f64 {
  return chance(0.15) ? tallies[END] : (1 + delay) * 3 * randomUnit();
}
