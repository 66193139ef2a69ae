// Rules of thumb for first choices, by the first objective: which task is most urgent, and which mode cheapest.

import { Floats, Ints, Longs, newFloats, newInts } from "../common/memory";
import { spend } from "../common/work";
import { Form, NONE, Objective } from "../tasks/form";
import { pricesOf } from "./bounds/sums";
import { shortestOf } from "./bounds/windows";
import { MAX_VALUE } from "./engine/post";
import { Ties } from "./ties";

/** Where the objective does not care, an earlier end is still a little better. */
const LEAST_PRICE_OF_TIME = 0.01;
/** In mean durations: the slack over which urgency falls by a factor of e. Vepsalainen and Morton suggest 2. */
const LOOK_AHEAD = 2.0;

export class Priorities {
  /** Whether the first objective adds up over the ends of the tasks. */
  isForSum: bool;
  /** By task: the start that would keep it, and all that waits for it, in time. */
  dueStarts: Ints;
  private objective: Objective;
  /** By task and mode. */
  private prices: StaticArray<Longs>;
  /** By task: the greatest weight that waits for it, and the longest chain of work from its start. */
  private weights: Floats;
  private chains: Floats;
  private meanDuration: f64 = 1;

  constructor(
    private form: Form,
    ties: Ties,
  ) {
    const objective = form.objectives[0];
    this.objective = objective;
    this.isForSum =
      objective.flowTime + objective.tardiness + objective.lateCount + objective.maxTardiness > 0;
    this.prices = pricesOf(form, objective);
    this.dueStarts = newInts(form.tasks.length).fill(form.horizon);
    this.weights = newFloats(form.tasks.length);
    this.chains = newFloats(form.tasks.length);
    for (let task = form.tasks.length - 1; task >= 0; task--) this.passBack(task, ties);
    spend(150 * form.tasks.length);
  }

  /** The logarithm of the apparent tardiness cost (Vepsalainen and Morton, 1987). */
  urgency(task: i32, start: i32): f64 {
    const slack = this.objective.flowTime > 0 ? 0 : max(0, this.dueStarts[task] - start);
    spend(30);
    return (
      Math.log((this.weights[task] + LEAST_PRICE_OF_TIME) / (this.chains[task] + 1)) -
      slack / (LOOK_AHEAD * this.meanDuration)
    );
  }

  /** About what the task adds to the objective. */
  price(index: i32, mode: i32, end: i32): f64 {
    if (mode === NONE) return 0;
    const objective = this.objective;
    const task = this.form.tasks[index];
    const late = task.lateWeight * max(0, end - task.due);
    const lateness =
      (objective.tardiness + objective.maxTardiness) * late +
      (late > 0 ? objective.lateCount * task.lateWeight : 0);
    const time = (<f64>(objective.makespan + objective.flowTime) + LEAST_PRICE_OF_TIME) * (end + 1);
    return <f64>(this.prices[index][mode] + lateness) + time;
  }

  /** On entry, the task's figures are those of what waits for its end. */
  private passBack(index: i32, ties: Ties): void {
    const objective = this.objective;
    const task = this.form.tasks[index];
    const duration = shortestOf(task);
    const lateWeight = (objective.tardiness + objective.lateCount + objective.maxTardiness) * task.lateWeight;
    const dueEnd = min(min(this.dueStarts[index], task.latestEnd), lateWeight > 0 ? task.due : i32.MAX_VALUE);
    this.dueStarts[index] = max(-MAX_VALUE, min(dueEnd - duration, task.latestStart));
    this.weights[index] = max(this.weights[index], <f64>(lateWeight + objective.flowTime));
    this.chains[index] += duration;
    this.meanDuration += <f64>duration / this.chains.length;
    for (let i = 0; i < ties.prerequisites.ends[index]; i++) {
      const before = ties.prerequisites.lists[index][i];
      if (before >= index) continue;
      this.dueStarts[before] = min(this.dueStarts[before], this.dueStarts[index]);
      this.weights[before] = max(this.weights[before], this.weights[index]);
      this.chains[before] = max(this.chains[before], this.chains[index]);
    }
  }
}
