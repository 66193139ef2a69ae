import type { Project } from "../../core/project.js";
import { type Placement, ProjectEngine } from "../../core/project-engine.js";
import { type Candidate, type SearchContext, SLICE, type Steps } from "../search.js";
import { toSchedule } from "./schedule.js";

/** The work of carrying one task across the boundary, in plain TypeScript. */
const TRANSFER_WORK = 50;

/** A project's engine, kept in touch with the run that it serves. */
export class Shortener {
  private readonly engine: ProjectEngine;
  private seen: Candidate | undefined;
  private reported = Infinity;

  /** `report` is called with each schedule that ends earlier than the last. */
  constructor(
    private readonly context: SearchContext,
    private readonly project: Project,
    private readonly report: (schedule: Placement[], end: number) => void,
  ) {
    this.engine = new ProjectEngine(project, context.seed, 1 + (context.lane % 2) / 2);
  }

  /** The end of the best schedule of every task; Infinity until there is one. */
  get end(): number {
    return this.reported;
  }

  /** Searches for one slice. */
  *step(): Steps {
    const { context, engine, project } = this;
    const best = context.best();
    if (best && best !== this.seen) {
      this.seen = best;
      const schedule = toSchedule(project, best.batches);
      if (schedule) engine.welcome(schedule);
      yield TRANSFER_WORK * project.tasks.length;
    }
    yield engine.advance(SLICE);
    if (engine.end >= this.reported) return;
    this.reported = engine.end;
    const isUpToDate = context.best() === this.seen;
    this.report(engine.best(), engine.end);
    if (isUpToDate) this.seen = context.best();
    yield TRANSFER_WORK * project.tasks.length;
  }
}
