import { Floats, newFloats } from "../common/memory";
import { spend } from "../common/work";
import { Form, NONE, Objective, TermKind } from "../tasks/form";

/** Where the objective does not care, an earlier end is still a little better. */
const LEAST_PRICE_OF_TIME = 0.01;

/** What a task adds to the first objective, roughly, to guide first choices. */
export class Prices {
  private objective: Objective;
  /** By task and mode. */
  private fixed: StaticArray<Floats>;

  constructor(private form: Form) {
    const objective = form.objectives[0];
    this.objective = objective;
    this.fixed = new StaticArray<Floats>(form.tasks.length);
    for (let task = 0; task < form.tasks.length; task++) {
      const modes = form.tasks[task].modes;
      this.fixed[task] = newFloats(modes.length);
      for (let mode = 0; mode < modes.length; mode++)
        this.fixed[task][mode] = <f64>(objective.cost * modes[mode].cost);
    }
    for (let i = 0; i < objective.terms.length; i++) {
      const term = objective.terms[i];
      if (term.kind === TermKind.InMode) this.fixed[term.index][term.mode] += <f64>term.weight;
      if (term.kind !== TermKind.Runs) continue;
      for (let mode = 0; mode < this.fixed[term.index].length; mode++)
        this.fixed[term.index][mode] += <f64>term.weight;
    }
    spend(60 * form.tasks.length);
  }

  estimate(index: i32, mode: i32, end: i32): f64 {
    if (mode === NONE) return 0;
    const objective = this.objective;
    const task = this.form.tasks[index];
    const late = task.lateWeight * max(0, end - task.due);
    const lateness =
      (objective.tardiness + objective.maxTardiness) * late +
      (late > 0 ? objective.lateCount * task.lateWeight : 0);
    const time = (<f64>(objective.makespan + objective.flowTime) + LEAST_PRICE_OF_TIME) * (end + 1);
    return this.fixed[index][mode] + <f64>lateness + time;
  }
}
