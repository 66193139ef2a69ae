import { Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Form } from "../../tasks/form";

/** The tasks as vertices, joined where they hold a machine in common. */
export class Graph {
  /** By task, once `join` has been called for it. */
  neighbours: StaticArray<Ints>;
  /** By machine. */
  private holders: Array<Array<i32>> = [];
  /** By task: one more than the last task that it was found next to. */
  private seenBy: Ints;

  constructor(private form: Form) {
    this.neighbours = new StaticArray<Ints>(form.tasks.length);
    this.seenBy = newInts(form.tasks.length);
    for (let machine = 0; machine < form.resources.length; machine++) this.holders.push([]);
    for (let task = 0; task < form.tasks.length; task++) {
      const demands = form.tasks[task].modes[0].demands;
      for (let i = 0; i < demands.length; i++) this.holders[demands[i].resource].push(task);
      spend(40 * demands.length);
    }
  }

  join(task: i32): void {
    const demands = this.form.tasks[task].modes[0].demands;
    const found: Array<i32> = [];
    this.seenBy[task] = task + 1;
    for (let i = 0; i < demands.length; i++) {
      const holders = this.holders[demands[i].resource];
      for (let at = 0; at < holders.length; at++) {
        if (this.seenBy[holders[at]] !== task + 1) found.push(holders[at]);
        this.seenBy[holders[at]] = task + 1;
      }
      spend(15 * holders.length);
    }
    this.neighbours[task] = StaticArray.fromArray<i32>(found);
  }
}
