// What each mode costs, as shadow prices put it. The loads of the resources and the longest path are priced
// by Frank-Wolfe steps on a smooth maximum of them, and the budgets by subgradient steps on their Lagrange
// multipliers. The search leans towards modes of little effort.
//
// The constants were fitted on MMLIB100.

import { newFloats, newInts } from "../../common/memory";
import { chance, randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { Form, NONE } from "../../tasks/form";
import { chargeOf, stepMultipliers } from "./budgets";
import { pricesLead, timeWorth } from "./goals";
import { firstMode, flexibleTasks, modes, TaskMode, tasks } from "./modes";
import { predecessors } from "./network";

/** A change of mode that adds this part of a typical effort is taken half of the time. */
const TOLERANCE = 0.04;
/** The part of the children that ignore efforts, which know nothing of dates, stocks or set-ups. */
const UNBIASED = 0.2;
/** The multipliers' steps begin at this many typical efforts, and have halved after so many rounds. */
const FIRST_STEP = 3.0;
const HALF_LIFE = 10.0;

export let pricingRounds = 0;
export let typicalEffort: f64 = 0;
/** Whether the child in hand heeds the efforts. */
export let isBiased = false;

let form!: Form;
/** By task: the mode of least effort. */
let chosen = newInts(0);
/** Means over the rounds. By resource: the cycles that its work takes. */
let loads = newFloats(0);
/** Means over the rounds. By task: its duration, and whether it was on the longest path. */
let durations = newFloats(0);
let criticality = newFloats(0);
/** The worth of one cycle of the longest path, and by resource of one unit for one cycle. */
let pathPrice: f64 = 0;
let unitPrices = newFloats(0);
/** By task: the length of the longest path to its end, and its predecessor there. */
let ends = newFloats(0);
let causes = newInts(0);

export function prepareEfforts(source: Form): void {
  form = source;
  chosen = newInts(tasks);
  loads = newFloats(form.resources.length);
  unitPrices = newFloats(form.resources.length);
  durations = newFloats(tasks);
  criticality = newFloats(tasks);
  ends = newFloats(tasks);
  causes = newInts(tasks);
}

/** One more round. Some task must have a choice. */
export function refineEfforts(): void {
  const share = 2.0 / (pricingRounds + 2);
  chooseModes(share);
  setPrices(longestPath(share));
  typicalEffort = 0;
  for (let i = 0; i < flexibleTasks.length; i++)
    typicalEffort += scaleOf(flexibleTasks[i]) / flexibleTasks.length;
  stepMultipliers(chosen, (FIRST_STEP * typicalEffort * HALF_LIFE) / (HALF_LIFE + pricingRounds));
  for (let index = 0; index < modes.length; index++) {
    const mode = modes[index];
    mode.burden = loadEffort(mode) + chargeOf(index) + (pricesLead ? <f64>mode.price : 0);
    mode.effort = mode.burden + pathEffort(mode);
  }
  pricingRounds++;
  spend(40 * (modes.length + tasks) + 3 * predecessors.sources.length + 20 * loads.length);
}

export function drawBias(): void {
  isBiased = !chance(UNBIASED);
}

/** Always where `to` takes less effort than `from`, and ever more seldom the more it takes. */
export function appeals(from: TaskMode, to: TaskMode): bool {
  if (!isBiased) return true;
  const luck = randomUnit();
  return (to.effort - from.effort) * (1 - luck) <= TOLERANCE * typicalEffort * luck;
}

/** The task's mode of least effort, after each has had up to `blur` added at random. */
export function easiestMode(task: i32, blur: f64): i32 {
  let easiest = firstMode[task];
  let least = Infinity;
  for (let mode = easiest; mode < firstMode[task + 1]; mode++) {
    const effort = modes[mode].effort + (blur > 0 ? blur * randomUnit() : 0);
    if (effort >= least) continue;
    least = effort;
    easiest = mode;
  }
  return easiest;
}

/** Moves the means by `share` towards the modes of least effort. */
function chooseModes(share: f64): void {
  for (let i = 0; i < loads.length; i++) loads[i] *= 1 - share;
  for (let task = 0; task < tasks; task++) {
    chosen[task] = easiestMode(task, 0);
    const mode = modes[chosen[task]];
    const demands = mode.source.demands;
    durations[task] += share * (mode.duration - durations[task]);
    for (let i = 0; i < demands.length; i++) {
      const resource = demands[i].resource;
      loads[resource] += (share * mode.duration * <f64>demands[i].units) / capacityOf(resource);
    }
  }
}

/** Gives its length under the mean durations, and moves the criticality by `share` towards it. */
function longestPath(share: f64): f64 {
  let last = 0;
  for (let task = 0; task < tasks; task++) {
    let start: f64 = 0;
    causes[task] = NONE;
    for (let link = predecessors.offsets[task]; link < predecessors.offsets[task + 1]; link++) {
      const before = predecessors.sources[link];
      if (ends[before] <= start) continue;
      start = ends[before];
      causes[task] = before;
    }
    ends[task] = start + durations[task];
    if (ends[task] > ends[last]) last = task;
    criticality[task] *= 1 - share;
  }
  for (let task = last; task !== NONE; task = causes[task]) criticality[task] += share;
  return ends[last];
}

/** Shares out the worth of a cycle. Any limit near the highest also delays a real schedule. */
function setPrices(path: f64): void {
  let total = weightOf(path);
  for (let i = 0; i < loads.length; i++) total += weightOf(loads[i]);
  pathPrice = (timeWorth * weightOf(path)) / total;
  for (let i = 0; i < loads.length; i++)
    unitPrices[i] = (timeWorth * weightOf(loads[i])) / total / capacityOf(i);
}

function weightOf(cycles: f64): f64 {
  const square = (cycles + 1) * (cycles + 1);
  return square * square;
}

function capacityOf(resource: i32): f64 {
  return <f64>max(1, form.resources[resource].capacity);
}

/** The time effort of the task's chosen mode, and the spread of its prices where those lead. */
function scaleOf(task: i32): f64 {
  const mode = modes[chosen[task]];
  let spread: i64 = 0;
  for (let other = firstMode[task]; pricesLead && other < firstMode[task + 1]; other++) {
    spread = max(spread, abs(modes[other].price - mode.price));
  }
  return loadEffort(mode) + pathEffort(mode) + <f64>spread;
}

function loadEffort(mode: TaskMode): f64 {
  const demands = mode.source.demands;
  let rate: f64 = 0;
  for (let i = 0; i < demands.length; i++) rate += unitPrices[demands[i].resource] * <f64>demands[i].units;
  return rate * mode.duration;
}

function pathEffort(mode: TaskMode): f64 {
  return pathPrice * criticality[mode.task] * mode.duration;
}
