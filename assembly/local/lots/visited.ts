// The states that the exact search has met, each with the lowest costs at which it got there.

import { Floats, Longs, newFloats, newLongs } from "../../common/memory";
import { scramble } from "../../common/random";
import { flagCount, levels, lineOf, objectives, tasks } from "./plan";
import { COSTS, END, FIRST_START, FLAGS, LAST_END, runsOf, tallies } from "./state";
import { spend } from "./work";

const MAX_SLOTS = 1 << 20;

let keys: Longs = newLongs(0);
let costs: Floats = newFloats(0);
let stored = 0;
let hash: u64 = 0;

export function forgetVisits(): void {
  if (keys.length === 0) allocate(1 << 10);
  keys.fill(0);
  spend(0.05 * <f64>keys.length);
}

function allocate(slots: i32): void {
  keys = newLongs(slots);
  costs = newFloats(slots * objectives.length);
  stored = 0;
}

/** Whether the same future was open before at no higher cost. If not, the state is noted. */
export function wasVisited(cycle: f64, firstMove: i32): bool {
  hashState(cycle, firstMove);
  if (stored > keys.length && keys.length < MAX_SLOTS) allocate(keys.length * 4);
  const slot = <i32>(hash & <u64>(keys.length - 1));
  const at = slot * objectives.length;
  if (keys[slot] === <i64>hash) {
    let rank = 0;
    while (rank < objectives.length && costs[at + rank] === tallies[COSTS + rank]) rank++;
    if (rank === objectives.length || costs[at + rank] < tallies[COSTS + rank]) return true;
  }
  keys[slot] = hash;
  for (let rank = 0; rank < objectives.length; rank++) costs[at + rank] = tallies[COSTS + rank];
  stored++;
  return false;
}

function mix(value: f64): void {
  hash = scramble(hash + reinterpret<u64>(value + 0.0) + 0x9e3779b97f4a7c15);
}

/** Takes in all that the launches from `cycle` on depend on, and nothing of how it came about. */
function hashState(cycle: f64, firstMove: i32): void {
  hash = firstMove;
  mix(cycle);
  mix(max(cycle, tallies[END]));
  for (let level = 0; level < levels.length; level++) {
    const line = lineOf(level);
    const first = line.find(cycle);
    mix(line.value(first));
    for (let point = first + 1; point < line.size; point++) {
      mix(line.cycle(point));
      mix(line.value(point));
    }
    mix(Infinity);
    spend(0.4 * <f64>(line.size - first + 1));
  }
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    const runs = runsOf(index);
    mix(task.most < Infinity ? runs : min(runs, max(task.least, 1)));
    if (runs === 0) continue;
    if (task.before.length > 0) mix(tallies[FIRST_START + index] === cycle ? 1 : 0);
    for (let i = 0; i < task.after.length; i++)
      mix(max(cycle, tallies[LAST_END + index] + task.after[i].lag));
  }
  for (let flag = 0; flag < flagCount; flag++) mix(tallies[FLAGS + flag]);
  spend(6 + 0.4 * <f64>(tasks.length + flagCount));
}
