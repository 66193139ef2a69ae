// What the engines of one compiled form share: its flat copy, and the way to and from the run's schedules.

import type { Compiled } from "../../compile/tasks/compile.js";
import { flatten } from "../../compile/tasks/flatten.js";
import type { Tasks } from "../../compile/tasks/form.js";
import { unfold } from "../../compile/tasks/levels.js";
import { type Solution, TaskEngine } from "../../wasm/task-engine.js";
import { type Candidate, totalLaunches } from "../batches.js";
import { waitFor } from "../interleave.js";
import { batchesOf, entriesIn, unrolled } from "../plan/entries.js";
import type { Setting } from "../plan/setting.js";
import { compareScores, type Score } from "../score.js";
import type { SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import { orderInstants } from "./instants.js";
import { Naming } from "./naming.js";

/** For each task: to flatten it, to turn it into an entry or back, and to do that and check it. */
const FLATTEN_WORK = 150;
const NAMING_WORK = 60;
const VOUCHING_WORK = 600;

/** For a schedule of a relaxed form: gives it, or a better one, if it is valid. */
export type Vouch = (candidate: Candidate) => Candidate | undefined;

export class Exchange {
  /** Of passing one schedule either way. */
  readonly work: number;
  /** Whether an engine has given a bound on the form's first objective. */
  isBounded = false;
  private readonly naming: Naming;
  private flat?: Float64Array;
  /** Within the form. */
  private bound?: Score;
  private trimmer?: TaskEngine;
  private last?: { candidate: Candidate; solution: Solution | undefined };

  constructor(
    readonly form: Tasks,
    private readonly compiled: Compiled,
    private readonly setting: Setting,
    private readonly vouch: Vouch,
  ) {
    this.naming = new Naming(form, compiled.tasks, setting.recipes);
    this.work = (compiled.isRelaxed ? VOUCHING_WORK : NAMING_WORK) * form.tasks.length;
  }

  *flatForm(): Steps<Float64Array> {
    if (!this.flat) yield FLATTEN_WORK * this.form.tasks.length;
    this.flat ??= flatten(this.form);
    return this.flat;
  }

  scoreOf(solution: Solution): Score {
    return unfold(this.compiled.levels, this.naming.scoreOf(solution));
  }

  /** A bound of the form holds for the model only as far as nothing outside the form is better. */
  prove(bound: Score, context: SearchContext<unknown>): void {
    const { levels, outside } = this.compiled;
    this.isBounded ||= bound[0] > -Infinity;
    const inside = bound[0] === Infinity ? levels.map(() => Infinity) : unfold(levels, bound);
    if (this.bound && compareScores(inside, this.bound) <= 0) return;
    this.bound = inside;
    const padded = levels.map((_, level) => outside[level] ?? -Infinity);
    context.prove(compareScores(inside, padded) < 0 ? inside : padded);
  }

  /** Whether the form holds nothing better than `best`. */
  isExhausted(best: Candidate | undefined): boolean {
    if (!this.bound) return false;
    return best ? compareScores(this.bound, best.score) >= 0 : this.bound[0] === Infinity;
  }

  /** Gives the work that it took. */
  *offer(found: Solution, context: SearchContext<unknown>): Steps<number> {
    const { solution, work } = yield* this.trimmed(found);
    const { naming, compiled } = this;
    const entries = naming.entriesOf(solution);
    const candidate = {
      batches: batchesOf(compiled.isRelaxed ? orderInstants(entries, this.setting) : entries),
      score: this.scoreOf(solution),
      values: naming.valuesOf(solution),
    };
    const valid = compiled.isRelaxed ? this.vouch(candidate) : candidate;
    if (valid) context.offer(valid);
    this.last = { candidate, solution };
    yield this.work;
    return work + this.work;
  }

  /** Undefined when the schedule is none of the form's. */
  solutionOf(candidate: Candidate): Solution | undefined {
    if (this.last?.candidate !== candidate) {
      const { batches, values } = candidate;
      const fits = totalLaunches(batches) <= this.form.tasks.length;
      const entries = fits ? unrolled(entriesIn(batches, this.setting.recipes), Infinity) : undefined;
      this.last = { candidate, solution: entries && this.naming.solutionOf(entries, values) };
    }
    return this.last.solution;
  }

  /** Without the optional tasks that can be dropped at no loss. */
  private *trimmed(solution: Solution): Steps<{ solution: Solution; work: number }> {
    if (!this.naming.hasOptional(solution)) return { solution, work: 0 };
    const { base64 } = yield* waitFor(import("../../wasm/generated/release/tasks-trim.js"));
    // Another engine of the lane may ask while this one yields, so the trimmer is taken out meanwhile.
    const trimmer =
      this.trimmer ?? new TaskEngine(base64, yield* this.flatForm(), { seed: 0, lane: 0, lanes: 1 });
    this.trimmer = undefined;
    trimmer.inject(solution);
    let work = 0;
    for (let done = trimmer.step(SLICE); done !== undefined; done = trimmer.step(SLICE)) {
      work += done;
      yield done;
    }
    this.trimmer = trimmer;
    return { solution: trimmer.best() ?? solution, work };
  }
}
