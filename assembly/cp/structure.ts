// What is worked out once about a form, for all the encodings, bounds and neighbourhoods that follow.

import { Ints, newInts } from "../common/memory";
import { spend } from "../common/work";
import { Form, NONE, ResourceKind, Term, TermKind } from "../tasks/form";
import { Changeovers } from "./changeovers";
import { unitsOf } from "./encode/intervals";
import { Buckets } from "./engine/buckets";
import { Priorities } from "./priorities";
import { Ties } from "./ties";

/** An order literal takes up to a kilobyte. Twice as many are borne where nothing else finds a schedule. */
const MOST_ORDER_LITERALS = 70_000;
const MOST_TASKS = 2500;

export class Structure {
  /** By resource: the tasks that may hold it. */
  holders: Buckets = new Buckets();
  ties: Ties;
  priorities: Priorities;
  /** By resource. */
  changeovers: Array<Changeovers> = [];
  /** Whether two rules may ask for the order of one pair of tasks. */
  sharesOrders: bool;
  /** Whether no objective can gain by a later end. */
  isRegular: bool = true;
  /** Whether an encoding of the whole form can have the order literals that it could do without. */
  affordsOrders: bool = false;
  /** The size of that encoding, where 1 is as large as is worth searching. */
  size: f64 = 0;

  constructor(public form: Form) {
    const ties = new Ties(form);
    this.ties = ties;
    this.priorities = new Priorities(form, ties);
    this.sharesOrders = form.sameOrders.length > 0;
    this.holders.cover(form.resources.length);
    for (let task = 0; task < form.tasks.length; task++) this.noteDemands(task);
    for (let i = 0; i < form.resources.length; i++) {
      this.changeovers.push(new Changeovers(form.resources[i], this.shortestByRow(i)));
    }
    for (let level = 0; level < form.objectives.length; level++) {
      const goal = form.objectives[level];
      if (goal.earliness > 0 || goal.terms.some((term: Term): bool => rewardsDelay(term)))
        this.isRegular = false;
    }
    this.weighEncoding();
  }

  /** Whether an objective is the makespan alone, up to a weight and a constant. */
  isMakespan(level: i32): bool {
    const goal = this.form.objectives[level];
    const others =
      goal.cost | goal.flowTime | goal.tardiness | goal.earliness | goal.lateCount | goal.maxTardiness;
    return goal.makespan > 0 && others === 0 && goal.terms.length === 0;
  }

  /** Such a machine can do without order literals, as a pool of one unit. */
  isPlainMachine(index: i32): bool {
    const resource = this.form.resources[index];
    return resource.kind === ResourceKind.Machine && !resource.setups;
  }

  private noteDemands(task: i32): void {
    const modes = this.form.tasks[task].modes;
    for (let mode = 0; mode < modes.length; mode++) {
      const demands = modes[mode].demands;
      if (demands.length > 1) this.sharesOrders = true;
      for (let i = 0; i < demands.length; i++) {
        const resource = demands[i].resource;
        const count = this.holders.ends[resource];
        if (count === 0 || this.holders.lists[resource][count - 1] !== task) this.holders.add(resource, task);
      }
      spend(20 + 20 * demands.length);
    }
  }

  private shortestByRow(resource: i32): Ints {
    const setups = this.form.resources[resource].setups;
    if (!setups) return newInts(0);
    const shortest = newInts(setups.size).fill(i32.MAX_VALUE);
    for (let i = 0; i < this.holders.ends[resource]; i++) {
      const task = this.form.tasks[this.holders.lists[resource][i]];
      const row = setups.rows[task.family];
      for (let mode = 0; row !== NONE && mode < task.modes.length; mode++) {
        shortest[row] = min(shortest[row], max(1, task.modes[mode].duration));
      }
    }
    return shortest;
  }

  private weighEncoding(): void {
    const form = this.form;
    let needed: f64 = 0;
    let helpful: f64 = 0;
    for (let i = 0; i < form.resources.length; i++) {
      const resource = form.resources[i];
      const count = <f64>this.holders.ends[i];
      const literals = ((count * count) / 2) * this.literalsPerPair(i);
      if (resource.kind === ResourceKind.Pool || this.isPlainMachine(i)) helpful += literals;
      else needed += literals;
      needed += count * resource.workloads.length;
    }
    for (let i = 0; i < form.sameOrders.length; i++) {
      const lists = form.sameOrders[i];
      if (lists.length > 1) needed += (<f64>lists[0].length * lists[0].length * lists.length) / 2;
    }
    this.affordsOrders = needed + helpful <= MOST_ORDER_LITERALS;
    this.size = max(needed / MOST_ORDER_LITERALS, <f64>form.tasks.length / MOST_TASKS);
  }

  /** Of two tasks that cannot run side by side, at least one takes more than half of the pool. */
  private shareOfRivals(index: i32): f64 {
    let large = 0;
    for (let i = 0; i < this.holders.ends[index]; i++) {
      const mode = this.form.tasks[this.holders.lists[index][i]].modes[0];
      if (2 * unitsOf(mode, index) > this.form.resources[index].capacity) large++;
    }
    return min(1.0, (2.0 * large) / (this.holders.ends[index] + 1));
  }

  private literalsPerPair(index: i32): f64 {
    if (this.form.resources[index].kind === ResourceKind.Pool) return this.shareOfRivals(index);
    let isCertain = true;
    for (let i = 0; i < this.holders.ends[index]; i++) {
      const task = this.form.tasks[this.holders.lists[index][i]];
      if (task.isOptional || task.modes.length > 1) isCertain = false;
    }
    const kind = this.form.resources[index].kind;
    const orders = kind === ResourceKind.Batch ? 3 : isCertain ? 1 : 2;
    return orders + (this.changeovers[index].needsSuccessors(true) ? 2 : 0);
  }
}

function rewardsDelay(term: Term): bool {
  return term.weight < 0 && (term.kind === TermKind.Start || term.kind === TermKind.End);
}
