import { base64 } from "./generated/release/project.js";
import { Instance, type Pointer } from "./instance.js";
import type { ProjectLayout } from "./project-layout.js";

interface Exports {
  loadTasks(offsets: Pointer, predecessors: Pointer, firstModes: Pointer, durations: Pointer): void;
  loadResources(kinds: Pointer, capacities: Pointer): void;
  loadUses(offsets: Pointer, resources: Pointer, needs: Pointer, results: Pointer): void;
  begin(seed: number, scale: number): void;
  welcome(order: Pointer, modes: Pointer): void;
  advance(work: number): number;
  bestEnd(): number;
  bestOrder(): Pointer;
  bestModes(): Pointer;
  bestStart(task: number): number;
}

/** One task of a schedule. A schedule lists them in an order in which they can be launched. */
export interface Placement {
  task: number;
  /** Its place among the task's modes. */
  mode: number;
  cycle: number;
}

/** Searches for the schedule of a project that ends first. */
export class ProjectEngine {
  private readonly core = new Instance<Exports>(base64);
  private readonly ticks: number;
  private readonly firstModes: number[];
  private readonly guestOrder: Pointer;
  private readonly guestModes: Pointer;

  /** The larger `scale` is, from 1, the broader and slower the search begins. */
  constructor(layout: ProjectLayout, seed: number, scale: number) {
    const { core } = this;
    const { tasks, resources } = layout.project;
    this.ticks = layout.ticks;
    this.firstModes = layout.firstModes;
    core.exports.loadTasks(
      core.putInts(layout.firstPredecessors),
      core.putInts(layout.predecessors),
      core.putInts(layout.firstModes),
      core.putFloats(layout.durations),
    );
    core.exports.loadResources(
      core.putInts(resources.map(({ kind }) => kind)),
      core.putFloats(resources.map(({ capacity }) => capacity)),
    );
    core.exports.loadUses(
      core.putInts(layout.firstUses),
      core.putInts(layout.used),
      core.putFloats(layout.needs),
      core.putFloats(layout.results),
    );
    this.guestOrder = core.exports.newInts(tasks.length);
    this.guestModes = core.exports.newInts(tasks.length);
    core.exports.begin(seed, scale);
  }

  /** The end of the best schedule; Infinity until there is one. */
  get end(): number {
    return Math.floor(this.core.exports.bestEnd() / this.ticks);
  }

  /** Searches for about `work` steps, or until there is a better schedule. Gives the work done. */
  advance(work: number): number {
    return this.core.exports.advance(work);
  }

  best(): Placement[] {
    const { core } = this;
    const modes = core.ints(core.exports.bestModes());
    const schedule: Placement[] = [];
    for (const task of core.ints(core.exports.bestOrder())) {
      const cycle = Math.floor(core.exports.bestStart(task) / this.ticks);
      schedule.push({ task, mode: modes[task] - this.firstModes[task], cycle });
    }
    return schedule;
  }

  /** Hands in a schedule of every task that was found elsewhere. */
  welcome(schedule: readonly Placement[]): void {
    const order = this.core.ints(this.guestOrder);
    const modes = this.core.ints(this.guestModes);
    schedule.forEach(({ task, mode }, at) => {
      order[at] = task;
      modes[task] = this.firstModes[task] + mode;
    });
    this.core.exports.welcome(this.guestOrder, this.guestModes);
  }
}
