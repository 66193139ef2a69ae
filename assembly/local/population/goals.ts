// What the objectives ask of the search: scores, and which of dates and prices matter first.

import { copy, Longs, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { Evaluator } from "../../tasks/evaluate";
import { Form, Objective, TermKind, UNLIMITED } from "../../tasks/form";
import { offer } from "../../tasks/incumbent";
import { ranksBefore, Solution } from "../../tasks/solution";
import { firstCounted, lastCounted } from "./budgets";
import { Individual } from "./individual";
import { modes, tasks } from "./modes";

/** These describe the first objective that depends on times. */
export let duesLead = false;
export let flowTimeLeads = false;
/** Whether the prices of the modes count no later than that objective. */
export let pricesLead = false;
/** Roughly the price that it is worth paying to end a cycle earlier. */
export let timeWorth: f64 = 1;

let objectives = new StaticArray<Objective>(0);
let isMakespanAll = true;
let evaluator!: Evaluator;
let solution!: Solution;
let hoped: Longs = newLongs(0);

export function prepareGoals(form: Form): void {
  objectives = form.objectives;
  evaluator = new Evaluator(form);
  solution = new Solution(form);
  hoped = newLongs(1 + objectives.length);
  let timed = -1;
  let priced = -1;
  for (let level = objectives.length - 1; level >= 0; level--) {
    const goal = objectives[level];
    if (goal.makespan > 0 || goal.flowTime > 0 || countsLateness(goal)) timed = level;
    if (goal.cost > 0 || goal.terms.length > 0) priced = level;
    if (goal.flowTime > 0 || goal.earliness > 0 || countsLateness(goal)) isMakespanAll = false;
  }
  duesLead = countsLateness(objectives[timed]);
  flowTimeLeads = objectives[timed].flowTime > 0;
  if (priced < 0) return;
  isMakespanAll = false;
  pricesLead = priced <= timed;
  setPrices(objectives[priced]);
  if (priced === timed) timeWorth = worthOfCycle(objectives[timed]);
  if (priced < timed) timeWorth = 1.0 / (form.horizon + 1);
}

export function newIndividual(): Individual {
  return new Individual(objectives.length);
}

/** Scores the result of a forward pass. */
export function evaluate(schedule: Individual, faults: f64): void {
  const score = schedule.score;
  score[0] = <i64>min(faults, <f64>(UNLIMITED / 2));
  if (isMakespanAll) {
    for (let level = 0; level < objectives.length; level++) {
      score[level + 1] = objectives[level].makespan * schedule.makespan;
    }
  } else {
    evaluator.evaluate(toSolution(schedule));
    for (let level = 0; level < objectives.length; level++) score[level + 1] = solution.score[level];
  }
}

/** Whether the schedule would be no worse than `rival`, if it ended `gain` cycles earlier. */
export function couldMatch(schedule: Individual, gain: i32, rival: Individual): bool {
  hoped[0] = schedule.score[0];
  for (let level = 0; level < objectives.length; level++) {
    hoped[level + 1] = schedule.score[level + 1] - objectives[level].makespan * gain;
  }
  return !ranksBefore(rival.score, hoped);
}

/** Hands a valid schedule to the host. */
export function publish(schedule: Individual): void {
  offer(toSolution(schedule));
}

function toSolution(schedule: Individual): Solution {
  for (let task = 0; task < tasks; task++) solution.modes[task] = schedule.modeOf(task).index;
  copy<i32>(solution.starts, schedule.starts, tasks);
  copy<i32>(solution.ends, schedule.ends, tasks);
  spend(3 * tasks);
  return solution;
}

function countsLateness(goal: Objective): bool {
  return goal.tardiness > 0 || goal.lateCount > 0 || goal.maxTardiness > 0;
}

/** A shorter schedule is taken to move half of its tasks. */
function worthOfCycle(goal: Objective): f64 {
  return (
    <f64>(goal.makespan + goal.maxTardiness) +
    (<f64>(goal.flowTime + goal.tardiness + goal.lateCount) * tasks) / 2
  );
}

function setPrices(goal: Objective): void {
  for (let mode = 0; mode < modes.length; mode++) modes[mode].price = goal.cost * modes[mode].source.cost;
  for (let i = 0; i < goal.terms.length; i++) {
    const term = goal.terms[i];
    if (term.kind !== TermKind.InMode && term.kind !== TermKind.Runs) continue;
    for (let mode = firstCounted(term); mode < lastCounted(term); mode++) modes[mode].price += term.weight;
  }
}
