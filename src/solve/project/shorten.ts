import type { Candidate } from "../../run/batches.js";
import type { SearchContext } from "../../run/search.js";
import { each, SLICE, type Steps } from "../../run/steps.js";
import type { Project } from "../../wasm/project.js";
import { type Placement, ProjectEngine } from "../../wasm/project-engine.js";
import { ProjectLayout } from "../../wasm/project-layout.js";
import { toSchedule } from "./schedule.js";

/** The work of carrying one task across the boundary, in plain TypeScript. */
const TRANSFER_WORK = 50;

/** Is called with each schedule that ends earlier than the last. */
export type Report = (schedule: Placement[], end: number) => void;

/** A project's engine, kept in touch with the run that it serves. */
export class Shortener {
  private seen: Candidate | undefined;
  private reported = Infinity;
  private welcomed = Infinity;

  private constructor(
    private readonly context: SearchContext,
    private readonly project: Project,
    private readonly engine: ProjectEngine,
    private readonly report: Report,
  ) {}

  static *start(context: SearchContext, project: Project, report: Report): Steps<Shortener> {
    const layout = new ProjectLayout(project);
    yield* each(project.tasks, (task) => layout.add(task));
    // Epochs double in scale, so every other lane takes the scales in between.
    const engine = new ProjectEngine(layout, context.seed, 1 + (context.lane % 2) / 2);
    return new Shortener(context, project, engine, report);
  }

  /** The end of the best schedule of every task; Infinity until there is one. */
  get end(): number {
    return this.engine.end;
  }

  best(): Placement[] {
    return this.engine.best();
  }

  /** Hands in a schedule that ends by `end`. It is reported in its turn, with each task as early as can be. */
  welcome(schedule: readonly Placement[], end: number): void {
    if (end >= Math.min(this.end, this.welcomed)) return;
    this.welcomed = end;
    this.engine.welcome(schedule);
  }

  /** Searches for one slice. */
  *step(): Steps {
    yield* this.catchUp();
    yield this.engine.advance(SLICE);
    if (this.end >= this.reported) return;
    this.reported = this.end;
    this.report(this.best(), this.end);
    yield TRANSFER_WORK * this.project.tasks.length;
  }

  private *catchUp(): Steps {
    const best = this.context.best();
    if (!best || best === this.seen) return;
    this.seen = best;
    const end = best.score[best.score.length - 1];
    if (end >= this.end) return;
    const schedule = toSchedule(this.project, best.batches);
    if (schedule) this.welcome(schedule, end);
    yield TRANSFER_WORK * this.project.tasks.length;
  }
}
