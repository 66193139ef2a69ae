import { type Project, type Task, ticksOf, ticksPerCycle } from "./project.js";

/** A project as the flat lists that its engine loads. Tasks are added one by one, in order. */
export class ProjectLayout {
  readonly ticks: number;
  readonly firstPredecessors = [0];
  readonly predecessors: number[] = [];
  readonly firstModes = [0];
  readonly durations: number[] = [];
  readonly firstUses = [0];
  readonly used: number[] = [];
  readonly needs: number[] = [];
  readonly results: number[] = [];

  constructor(readonly project: Project) {
    this.ticks = ticksPerCycle(project);
  }

  add({ modes, predecessors }: Task): void {
    for (const predecessor of predecessors) this.predecessors.push(predecessor);
    for (const mode of modes) {
      for (const { resource, need, result } of mode.uses) {
        this.used.push(resource);
        this.needs.push(need);
        this.results.push(result);
      }
      this.durations.push(ticksOf(this.project, mode, this.ticks));
      this.firstUses.push(this.used.length);
    }
    this.firstPredecessors.push(this.predecessors.length);
    this.firstModes.push(this.durations.length);
  }
}
