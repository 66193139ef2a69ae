// The bounds that need no search, a piece at a time. All take about linear time, except the cliques of small forms.

import { workDone } from "../../common/work";
import { UNLIMITED } from "../../tasks/form";
import { markArena, releaseArena } from "../engine/arena";
import { Progress } from "../progress";
import { Structure } from "../structure";
import { Cliques } from "./cliques";
import { endByAlternatives, endByResource } from "./energy";
import { boundOnSum } from "./sums";
import { Windows } from "./windows";

const MOST_TASKS_FOR_CLIQUES = 1500;
const WORK_FOR_CLIQUES = 1_000_000;

export class RootBounds {
  isDone: bool = false;
  private arena: usize = 0;
  private windows: Windows | null = null;
  private cliques: Cliques | null = null;
  private makespan: i32 = 0;
  private nextResource: i32 = 0;
  private nextSeed: i32 = 0;
  private cliqueWork: i32 = 0;

  constructor(
    private structure: Structure,
    private progress: Progress,
  ) {}

  /** Nothing else may allocate until it is done. */
  advance(): void {
    const form = this.structure.form;
    const windows = this.windows;
    if (!windows) this.begin();
    else if (this.nextResource < form.resources.length)
      this.raise(endByResource(this.structure, windows, this.nextResource++));
    else if (this.wantsCliques()) this.tryClique(windows);
    else this.finish(windows);
  }

  private begin(): void {
    const form = this.structure.form;
    this.arena = markArena();
    const windows = new Windows(form, this.structure.ties.hasCycles);
    for (let task = 0; task < form.tasks.length; task++) {
      if (form.tasks[task].isOptional) continue;
      this.raise(
        max(windows.ends[task] + windows.tails[task], windows.starts[task] + windows.startTails[task]),
      );
    }
    this.raise(endByAlternatives(form, windows));
    this.windows = windows;
  }

  private wantsCliques(): bool {
    const count = this.structure.form.tasks.length;
    const hasWork = this.cliqueWork < WORK_FOR_CLIQUES && this.nextSeed < count;
    return hasWork && count <= MOST_TASKS_FOR_CLIQUES && this.structure.sharesOrders;
  }

  private tryClique(windows: Windows): void {
    const before = workDone();
    if (!this.cliques) this.cliques = new Cliques(this.structure, windows);
    this.raise(this.cliques!.endFrom(this.nextSeed++));
    this.cliqueWork += workDone() - before;
  }

  private raise(makespan: i32): void {
    this.makespan = max(this.makespan, makespan);
  }

  private finish(windows: Windows): void {
    const form = this.structure.form;
    if (this.makespan > form.horizon) this.progress.raise(0, UNLIMITED);
    for (let level = 0; level < form.objectives.length && !this.progress.isOver; level++) {
      this.progress.raise(level, boundOnSum(form, windows, form.objectives[level], this.makespan));
    }
    releaseArena(this.arena);
    this.isDone = true;
  }
}
