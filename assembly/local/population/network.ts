// The precedences, as each task sees them in either direction of time.

import { Ints, newInts } from "../../common/memory";
import { Form, Precedence } from "../../tasks/form";

/** The links into task `i` are those from `offsets[i]` up to `offsets[i + 1]`. */
export class Links {
  offsets: Ints;
  /** By link: the task that it comes from. */
  sources: Ints;
  /** By link: its precedence, mirrored in the backward direction. */
  rules: StaticArray<Precedence>;

  constructor(precedences: StaticArray<Precedence>, tasks: i32) {
    const offsets = newInts(tasks + 1);
    this.offsets = offsets;
    this.sources = newInts(precedences.length);
    this.rules = new StaticArray<Precedence>(precedences.length);
    for (let i = 0; i < precedences.length; i++) offsets[precedences[i].after]++;
    for (let task = 0; task < tasks; task++) offsets[task + 1] += offsets[task];
    for (let i = 0; i < precedences.length; i++) {
      const link = --offsets[precedences[i].after];
      this.sources[link] = precedences[i].before;
      this.rules[link] = precedences[i];
    }
  }

  countInto(task: i32): i32 {
    return this.offsets[task + 1] - this.offsets[task];
  }

  /** The latest of `times` over the tasks that link into `task`, and at least `least`. */
  latest(task: i32, times: Ints, least: i32): i32 {
    const sources = this.sources;
    for (let link = this.offsets[task], end = this.offsets[task + 1]; link < end; link++) {
      least = max(least, times[sources[link]]);
    }
    return least;
  }
}

export let predecessors!: Links;
export let successors!: Links;
/** Whether any precedence says something else than "ends before the other starts". */
export let hasLags = false;

export function loadNetwork(form: Form): void {
  const precedences = form.precedences;
  const mirrored = new StaticArray<Precedence>(precedences.length);
  for (let i = 0; i < precedences.length; i++) {
    const rule = precedences[i];
    mirrored[i] = mirror(rule);
    if (!rule.fromEnd || rule.toEnd || rule.lag !== 0) hasLags = true;
  }
  predecessors = new Links(precedences, form.tasks.length);
  successors = new Links(mirrored, form.tasks.length);
}

function mirror(rule: Precedence): Precedence {
  return {
    before: rule.after,
    after: rule.before,
    fromEnd: !rule.toEnd,
    toEnd: !rule.fromEnd,
    lag: rule.lag,
  };
}
