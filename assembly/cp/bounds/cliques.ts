// Tasks that exclude each other pairwise, on whichever resources, make one more machine. A randomised
// greedy search looks for heavy cliques of them.

import { Ints, newInts } from "../../common/memory";
import { randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { ResourceKind } from "../../tasks/form";
import { unitsOf } from "../encode/intervals";
import { Structure } from "../structure";
import { Preemptive } from "./preemptive";
import { shortestOf, Windows } from "./windows";

export class Cliques {
  private count: i32;
  /** Row after row: whether two tasks that must run cannot overlap. */
  private excludes: StaticArray<bool>;
  private lengths: Ints;
  private candidates: Ints;

  constructor(
    private structure: Structure,
    private windows: Windows,
  ) {
    const form = structure.form;
    const count = form.tasks.length;
    this.count = count;
    this.excludes = new StaticArray<bool>(count * count);
    this.lengths = newInts(count);
    this.candidates = newInts(count);
    for (let task = 0; task < count; task++)
      this.lengths[task] = form.tasks[task].isOptional ? 0 : shortestOf(form.tasks[task]);
    for (let resource = 0; resource < form.resources.length; resource++) this.noteRivals(resource);
    for (let i = 0; i < form.precedences.length; i++) {
      const link = form.precedences[i];
      if (link.fromEnd && !link.toEnd && link.lag >= 0) this.noteExclusion(link.before, link.after);
    }
  }

  /** The end of a clique that is grown from one task. */
  endFrom(seed: i32): i32 {
    const candidates = this.candidates;
    const schedule = new Preemptive(1, null);
    let left = this.count;
    for (let task = 0; task < left; task++) candidates[task] = task;
    for (let member = seed; member >= 0; member = this.mostPromising(left)) {
      schedule.add(this.windows.starts[member], this.lengths[member], this.windows.tails[member]);
      let kept = 0;
      for (let i = 0; i < left; i++)
        if (this.excludes[member * this.count + candidates[i]]) candidates[kept++] = candidates[i];
      spend(4 * left);
      left = kept;
    }
    return schedule.end(this.structure.form.horizon + 1);
  }

  /** The candidate that leaves the most length to choose from, judged on a sample. -1 if there is none. */
  private mostPromising(count: i32): i32 {
    const candidates = this.candidates;
    const stride = 1 + (count >> 6);
    let best = -1;
    let most: f64 = -1;
    for (let i = 0; i < count; i += stride) {
      let length = <f64>this.lengths[candidates[i]];
      for (let j = 0; j < count; j += stride) {
        if (this.excludes[candidates[i] * this.count + candidates[j]])
          length += 0.5 * this.lengths[candidates[j]];
      }
      length *= 1 + 0.1 * randomUnit();
      if (length > most) best = candidates[i];
      most = max(most, length);
    }
    spend((5 * count * count) / (stride * stride));
    return best;
  }

  private noteRivals(index: i32): void {
    const form = this.structure.form;
    const resource = form.resources[index];
    if (resource.kind === ResourceKind.Batch) return;
    const holders = this.structure.holders.lists[index];
    const units = new StaticArray<i64>(this.structure.holders.ends[index]).fill(resource.capacity);
    for (let i = 0; i < units.length; i++) {
      const modes = form.tasks[holders[i]].modes;
      for (let mode = 0; mode < modes.length; mode++) units[i] = min(units[i], unitsOf(modes[mode], index));
      for (let j = 0; j < i; j++)
        if (units[i] + units[j] > resource.capacity) this.noteExclusion(holders[i], holders[j]);
    }
    spend(3 * units.length * units.length);
  }

  private noteExclusion(a: i32, b: i32): void {
    if (a === b || this.lengths[a] === 0 || this.lengths[b] === 0) return;
    this.excludes[a * this.count + b] = this.excludes[b * this.count + a] = true;
  }
}
