// The score of a valid schedule. Every engine's offers are ranked by this one sum.

import { Ints, Longs, newInts, newLongs } from "../common/memory";
import { keyOf, sortLongs } from "../common/sort";
import { spend } from "../common/work";
import { Form, NONE, Objective, ResourceKind, Term, TermKind } from "./form";
import { Solution } from "./solution";

export class Evaluator {
  /** The value of each measure, in the fields that hold its weight in an objective. */
  private measures: Objective = new Objective();
  private keys: Longs;
  /** By resource: the end and the set-up row of the last task or batch. */
  private freeFrom: Ints;
  private rows: Ints;
  private hasSequenceCosts: bool = false;

  constructor(private form: Form) {
    this.keys = newLongs(form.tasks.length);
    this.freeFrom = newInts(form.resources.length);
    this.rows = newInts(form.resources.length);
    for (let i = 0; i < form.resources.length; i++) {
      if (form.resources[i].setups || form.resources[i].costPerCycle > 0) this.hasSequenceCosts = true;
    }
  }

  /** Fills in the solution's score. */
  evaluate(solution: Solution): void {
    const sums = this.measures;
    this.measure(solution);
    if (this.hasSequenceCosts) sums.cost += this.sequenceCosts(solution);
    for (let level = 0; level < solution.score.length; level++) {
      const goal = this.form.objectives[level];
      let value = goal.constant + goal.makespan * sums.makespan + goal.cost * sums.cost;
      value +=
        goal.flowTime * sums.flowTime + goal.tardiness * sums.tardiness + goal.earliness * sums.earliness;
      value += goal.lateCount * sums.lateCount + goal.maxTardiness * sums.maxTardiness;
      for (let i = 0; i < goal.terms.length; i++)
        value += goal.terms[i].weight * termValue(goal.terms[i], solution);
      solution.score[level] = value;
    }
    spend(20 * solution.modes.length);
  }

  private measure(solution: Solution): void {
    const sums = this.measures;
    sums.makespan = sums.cost = sums.flowTime = sums.tardiness = 0;
    sums.earliness = sums.lateCount = sums.maxTardiness = 0;
    for (let i = 0; i < solution.modes.length; i++) {
      if (solution.modes[i] === NONE) continue;
      const task = this.form.tasks[i];
      const mode = task.modes[solution.modes[i]];
      const end = solution.ends[i];
      const tardiness = task.lateWeight * max(0, end - task.due);
      sums.makespan = max(sums.makespan, <i64>end);
      sums.cost += mode.cost;
      if (!mode.pauses) sums.cost += mode.costPerExtraCycle * (end - solution.starts[i] - mode.duration);
      sums.flowTime += end - task.release;
      sums.tardiness += tardiness;
      sums.earliness += task.earlyWeight * max(0, task.due - end);
      if (end > task.due) sums.lateCount += task.lateWeight;
      sums.maxTardiness = max(sums.maxTardiness, tardiness);
    }
  }

  /** Of set-ups and batches. */
  private sequenceCosts(solution: Solution): i64 {
    const resources = this.form.resources;
    for (let i = 0; i < resources.length; i++) {
      const setups = resources[i].setups;
      this.rows[i] = setups ? setups.initial : NONE;
      this.freeFrom[i] = 0;
    }
    let count = 0;
    for (let i = 0; i < solution.modes.length; i++) {
      if (solution.modes[i] !== NONE) this.keys[count++] = keyOf(solution.starts[i], i);
    }
    sortLongs(this.keys, count);
    spend(100 * count);
    let cost: i64 = 0;
    for (let at = 0; at < count; at++) cost += this.turnCosts(<i32>this.keys[at], solution);
    return cost;
  }

  /** What a task pays on the resources where it is not joining a batch. */
  private turnCosts(index: i32, solution: Solution): i64 {
    const task = this.form.tasks[index];
    const demands = task.modes[solution.modes[index]].demands;
    let cost: i64 = 0;
    for (let i = 0; i < demands.length; i++) {
      const held = demands[i].resource;
      const resource = this.form.resources[held];
      if (resource.kind === ResourceKind.Pool || solution.starts[index] < this.freeFrom[held]) continue;
      this.freeFrom[held] = solution.ends[index];
      cost += resource.costPerCycle * (solution.ends[index] - solution.starts[index]);
      const setups = resource.setups;
      if (!setups) continue;
      cost += setups.cost(this.rows[held], setups.rows[task.family]);
      this.rows[held] = setups.rows[task.family];
    }
    return cost;
  }
}

/** Without its weight, for any kind but `Holds`, which no objective has. */
export function termValue(term: Term, solution: Solution): i64 {
  if (term.kind === TermKind.Variable) return solution.values[term.index];
  const mode = solution.modes[term.index];
  if (mode === NONE) return 0;
  if (term.kind === TermKind.Start) return solution.starts[term.index];
  if (term.kind === TermKind.End) return solution.ends[term.index];
  return term.kind === TermKind.Runs || mode === term.mode ? 1 : 0;
}
