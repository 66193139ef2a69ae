// Forward-backward improvement (Li and Willis 1992; Valls, Ballestín and Quintanilla 2005): the tasks are
// pushed to the end and pulled to the start in turn. A backward pass only yields the list of the next
// forward pass, so it need not keep every rule.

import { Ints } from "../../common/memory";
import { chance } from "../../common/random";
import { spend } from "../../common/work";
import { UNLIMITED } from "../../tasks/form";
import { backward, faceBackward, faceForward } from "./direction";
import { couldMatch, duesLead, evaluate, flowTimeLeads, newIndividual } from "./goals";
import { Individual } from "./individual";
import { flexibleTasks, tasks } from "./modes";
import { predecessors, successors } from "./network";
import { sortByTimes, turnRound } from "./order";
import { beginPass, continuePass, passFaults, tradeSlack } from "./serial";
import { postponeForStock } from "./stock-order";
import { backwardReleases, dues, releases } from "./windows";

const MOST_PASSES = 3;
/** A schedule that is this many cycles from being worth keeping gets another pass. */
const NEAR_MISS = 1;
/** The part of the later passes that change modes. */
const SLACK_TRADES = 0.5;

/** The best forward schedule of the list in hand, with its tasks in order of start. */
export let justified!: Individual;

let passes = 0;
/** The makespans of the last pass in each direction. */
let forwardEnd = 0;
let backwardEnd = 0;
/** Whether the last forward pass could gain more than an earlier end. */
let hasOtherGains = false;

export function prepareJustify(): void {
  justified = newIndividual();
}

/** With a `guide`, the first pass runs backward from the end of that schedule. */
export function beginJustify(child: Individual, guide: Individual | null, greed: f64): void {
  justified.score.fill(UNLIMITED);
  passes = 0;
  postponeForStock(child);
  if (guide) {
    child.order.reverse();
    faceBackward(guide.makespan);
  } else {
    faceForward();
  }
  beginPass(guide ? backwardReleases(guide) : releases, greed);
}

/** True when done. It gives up on a child that will not match `rival`, and then `justified` may have no score. */
export function continueJustify(child: Individual, rival: Individual): bool {
  if (!continuePass(child)) return false;
  passes++;
  if (backward ? turnForward(child, rival) : turnBackward(child, rival)) return false;
  if (justified.score[0] !== UNLIMITED) sortByTimes(justified.order, justified, justified.starts);
  return true;
}

/** Begins the next pass, if it is worth it. */
function turnForward(child: Individual, rival: Individual): bool {
  backwardEnd = child.makespan;
  if (passes > 1 && !isPromising(child, forwardEnd - backwardEnd, rival)) return false;
  turnRound(child, predecessors);
  postponeForStock(child);
  faceForward();
  beginNextPass(child, releases);
  return true;
}

/** Keeps the schedule if it is good, and begins the next pass if that is worth it. */
function turnBackward(child: Individual, rival: Individual): bool {
  evaluate(child, passFaults());
  if (!rival.beats(child) && !justified.beats(child)) justified.copyFrom(child);
  if (passes >= MOST_PASSES) return false;
  forwardEnd = child.makespan;
  hasOtherGains = !child.isValid() || flowTimeLeads || isAnyLate(child);
  if (passes > 1 && !isPromising(child, 0, rival)) return false;
  if (passes > 1 && !hasOtherGains && forwardEnd === backwardEnd) return false;
  turnRound(child, successors);
  faceBackward(child.makespan);
  beginNextPass(child, backwardReleases(child));
  return true;
}

function beginNextPass(child: Individual, taskReleases: Ints): void {
  beginPass(taskReleases, 0);
  if (flexibleTasks.length > 0 && chance(SLACK_TRADES)) tradeSlack(child);
}

function isPromising(child: Individual, gain: i32, rival: Individual): bool {
  return hasOtherGains || couldMatch(child, gain + NEAR_MISS, rival);
}

function isAnyLate(schedule: Individual): bool {
  if (!duesLead) return false;
  spend(tasks);
  for (let task = 0; task < tasks; task++) if (schedule.ends[task] > dues[task]) return true;
  return false;
}
