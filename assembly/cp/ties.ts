import { newInts } from "../common/memory";
import { spend } from "../common/work";
import { Form } from "../tasks/form";
import { Buckets } from "./engine/buckets";

/** Which tasks are tied together, by precedences or by having one position in lists of the same order. */
export class Ties {
  /** By task: all that it is tied to, and those that it cannot be placed without. */
  neighbours: Buckets = new Buckets();
  prerequisites: Buckets = new Buckets();
  /** By task: whether a later one surely ends no sooner. */
  isFollowed: StaticArray<bool>;
  /** Whether ties lead backwards too, so that a task may have to wait for one that comes after it. */
  hasCycles: bool = false;
  /** A job is a largest set of tasks that are tied together. */
  largestJob: i32 = 0;

  constructor(form: Form) {
    this.isFollowed = new StaticArray<bool>(form.tasks.length);
    this.neighbours.cover(form.tasks.length);
    this.prerequisites.cover(form.tasks.length);
    for (let i = 0; i < form.precedences.length; i++) {
      const link = form.precedences[i];
      const isSure = link.fromEnd && link.lag >= 0 && !form.tasks[link.after].isOptional;
      this.tie(link.before, link.after);
      if (link.after <= link.before) this.hasCycles = true;
      else if (isSure) this.isFollowed[link.before] = true;
    }
    for (let i = 0; i < form.sameOrders.length; i++) {
      const lists = form.sameOrders[i];
      for (let list = 0; list < lists.length; list++) {
        const next = lists[(list + 1) % lists.length];
        for (let position = 0; position < next.length; position++)
          this.tie(lists[list][position], next[position]);
      }
    }
    this.measureJobs(form.tasks.length);
  }

  private tie(before: i32, after: i32): void {
    this.neighbours.add(before, after);
    this.neighbours.add(after, before);
    this.prerequisites.add(after, before);
    spend(100);
  }

  private measureJobs(count: i32): void {
    const isSeen = new StaticArray<bool>(count);
    const queue = newInts(count);
    for (let seed = 0; seed < count; seed++) {
      if (isSeen[seed]) continue;
      isSeen[seed] = true;
      queue[0] = seed;
      let size = 1;
      for (let next = 0; next < size; next++) {
        for (let i = 0; i < this.neighbours.ends[queue[next]]; i++) {
          const other = this.neighbours.lists[queue[next]][i];
          if (!isSeen[other]) queue[size++] = other;
          isSeen[other] = true;
        }
      }
      this.largestJob = max(this.largestJob, size);
    }
  }
}
