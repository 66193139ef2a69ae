// The life of each child: bred, justified, and entered in the epoch.

import { copy } from "../../common/memory";
import { chance, randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { Form, NONE, UNLIMITED } from "../../tasks/form";
import { incumbent, injections } from "../../tasks/incumbent";
import { changeMode, cross, prepareBreeding, shiftTasks } from "./breed";
import { meetBudgets, prepareBudgets } from "./budgets";
import { drawBias, prepareEfforts, pricingRounds, refineEfforts } from "./effort";
import { beginFirstEpoch, enter, isBestDue } from "./epoch";
import { newIndividual, prepareGoals, publish } from "./goals";
import { Individual } from "./individual";
import { invent, prepareInvention } from "./invent";
import { beginJustify, continueJustify, justified, prepareJustify } from "./justify";
import { isFull, randomMember, weakest } from "./members";
import { firstMode, flexibleTasks, modes, skipMode, tasks } from "./modes";
import { prepareOrders, sortByTimes } from "./order";
import { preparePlacing } from "./place";
import { prepareStockOrder } from "./stock-order";
import { prepareWindows } from "./windows";

/** The chance of one more mutation of each kind. */
const SHIFTS = 0.65;
const MODE_CHANGES = 0.5;
/** In half of the children, the chance that a task takes the mode in which it ends first. */
const GREED = 0.3;
/** Before the first schedule, pricing looks at so many modes in all, or has its rough rounds. */
const FIRST_PRICING = 100_000;
/** Until there have been so many rounds, each child brings one. Then a few do, up to the last. */
const ROUGH_ROUNDS = 300;
const LAST_ROUND = 3000;
const LATER_PRICING = 0.05;

let best!: Individual;
let child!: Individual;
let isJustifying = false;
/** Whether the child is another engine's schedule. */
let isGuest = false;
let guestsSeen = 0;

export function prepareEvolution(form: Form, lane: i32): void {
  prepareGoals(form);
  prepareWindows(form);
  prepareBudgets(form);
  prepareEfforts(form);
  preparePlacing(form);
  prepareStockOrder();
  prepareOrders();
  prepareInvention(form);
  prepareBreeding();
  prepareJustify();
  best = newIndividual();
  child = newIndividual();
  // Lanes whose epochs differ in length have one near its end more often.
  beginFirstEpoch(lane & 1 ? Math.SQRT2 : 1, best.score.length);
}

/** Does a small piece of the search. */
export function advance(): void {
  spend(20);
  if (isJustifying) raise();
  else if (isPricingDue()) refineEfforts();
  else conceive();
}

function isPricingDue(): bool {
  if (flexibleTasks.length === 0 || pricingRounds === LAST_ROUND) return false;
  if (pricingRounds >= ROUGH_ROUNDS) return chance(LATER_PRICING);
  return pricingRounds <= FIRST_PRICING / modes.length || (hasBest() && chance(0.5));
}

function hasBest(): bool {
  return best.score[0] !== UNLIMITED;
}

function raise(): void {
  isJustifying = !continueJustify(child, weakest());
  if (justified.beats(best)) keepAsBest();
  // A guest would take the population over. It joins late, as the best schedule.
  if (!isJustifying && (!isGuest || !weakest().isValid())) enter(justified);
}

function conceive(): void {
  isJustifying = true;
  if (hasBest()) drawBias();
  isGuest = guestsSeen !== injections;
  guestsSeen = injections;
  if (isGuest) {
    adoptIncumbent();
    meetBudgets(child.modes, NONE);
    beginJustify(child, null, 0);
  } else if (isFull()) {
    mate();
  } else {
    invent(child, hasBest() ? randomUnit() : 0, best.makespan);
    meetBudgets(child.modes, NONE);
    beginJustify(child, null, flexibleTasks.length > 0 ? 1 : 0);
  }
}

function mate(): void {
  const father = isBestDue() ? best : randomMember();
  let mother = randomMember();
  while (mother === father) mother = randomMember();
  const startsBackward = chance(0.5);
  cross(child, father, mother, startsBackward);
  let shifts = 0;
  while (chance(SHIFTS)) shifts++;
  shiftTasks(child, shifts);
  let changed = NONE;
  while (flexibleTasks.length > 0 && chance(MODE_CHANGES)) changed = changeMode(child);
  meetBudgets(child.modes, changed);
  beginJustify(child, startsBackward ? father : null, flexibleTasks.length > 0 && chance(0.5) ? GREED : 0);
}

function adoptIncumbent(): void {
  child.makespan = 0;
  copy<i32>(child.starts, incumbent.starts, tasks);
  for (let task = 0; task < tasks; task++) {
    const mode = incumbent.modes[task];
    child.order[task] = task;
    child.modes[task] = mode === NONE ? skipMode(task) : firstMode[task] + mode;
    if (mode !== NONE) child.makespan = max(child.makespan, incumbent.ends[task]);
  }
  sortByTimes(child.order, child, child.starts);
}

function keepAsBest(): void {
  best.copyFrom(justified);
  sortByTimes(best.order, best, best.starts);
  if (best.isValid()) publish(best);
}
