import type { Batches } from "../run/batches.js";
import type { Steps } from "../run/steps.js";
import { base64 } from "./generated/release/local-lots.js";
import { Instance, type Pointer } from "./instance.js";
import type { Draft, Entry, Plan } from "./plan.js";
import { draftStream, entryStream, planStream } from "./plan-stream.js";

interface Exports {
  load(plan: Pointer, seed: number): void;
  workDone(): number;
  setTarget(score: Pointer): void;
  takeRecord(): number;
  recordBatches(): Pointer;
  recordScore(): Pointer;
  adopt(entries: Pointer): void;
  setEntryLimit(entries: number): void;
  setImpatience(chance: number): void;
  beginDraft(draft: Pointer): void;
  beginRound(kicks: number, history: number, idle: number): void;
  improve(work: number): number;
  beginRebuilding(): void;
  rebuild(work: number, heat: number): void;
  wantsRoom(): number;
  eliteSize(): number;
  beginExact(launches: number, ranks: number): void;
  setFloor(score: Pointer): void;
  exhaust(work: number): number;
  isComplete(): number;
}

export interface Round {
  /** How many trials back a worse genome is compared. */
  history: number;
  /** The round ends after this many trials without a gain. */
  idle: number;
  /** The chance, at each gene, of giving up a trial that has fallen behind. */
  impatience: number;
}

/** The work of writing out and reading in a way with its task, and each effect or option of it. */
const WORK_PER_WAY = 400;
const WORK_PER_PART = 120;

/** Loading cannot be sliced, so its work is yielded first. */
export function* loadEngine(plan: Plan, seed = 0): Steps<PlanEngine> {
  let parts = 0;
  for (const { effects, picks } of plan.ways)
    parts += picks.reduce((sum, { options }) => sum + options.length, effects.length);
  yield WORK_PER_WAY * plan.ways.length + WORK_PER_PART * parts;
  return new PlanEngine(plan, seed);
}

/** The searches of assembly/plan on one plan. An engine serves one of them at a time. */
export class PlanEngine {
  private readonly instance = new Instance<Exports>(base64);
  private readonly core = this.instance.exports;
  private readonly score: Pointer;
  private workTaken = 0;

  constructor(
    private readonly plan: Plan,
    seed = 0,
  ) {
    this.core.load(this.instance.putFloats(planStream(plan)), seed);
    this.score = this.core.newFloats(plan.objectives.length);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const before = this.workTaken;
    this.workTaken = Math.ceil(this.core.workDone());
    return this.workTaken - before;
  }

  /** Only schedules that rank before `best` are of interest, and none ranks before `bound`. */
  narrow(best: readonly number[] | undefined, bound: readonly number[]): void {
    if (best) this.core.setTarget(this.putScore(best));
    this.core.setFloor(this.putScore(bound));
  }

  /**
   * The best schedule, if there is a new one. An entry's process is a way, and each of its picks
   * follows as an entry with a resource for a process and a count of 0.
   */
  takeRecord(): { batches: Batches; score: number[] } | undefined {
    const length = this.core.takeRecord();
    if (length < 0) return undefined;
    return {
      batches: this.instance.floats(this.core.recordBatches(), length).slice(),
      score: Array.from(this.instance.floats(this.core.recordScore()), (value) => value + 0),
    };
  }

  /** Trims and scores a valid schedule. */
  adopt(entries: readonly Entry[]): void {
    this.core.adopt(this.instance.putFloats(entryStream(this.plan, entries)));
  }

  setEntryLimit(entries: number): void {
    this.core.setEntryLimit(entries);
  }

  /** A round of one trial. */
  beginDraft(draft: Draft): void {
    this.core.beginDraft(this.instance.putFloats(draftStream(draft)));
  }

  /** Starts from the best genome so far, after `kicks` blind moves. */
  beginRound(kicks: number, { history, idle, impatience }: Round): void {
    this.core.setImpatience(impatience);
    this.core.beginRound(kicks, history, idle);
  }

  /** False once the round is over. */
  improve(work: number): boolean {
    return this.core.improve(work) !== 0;
  }

  /** Whether the limit on entries has cut the best genome's schedule short. */
  get wantsRoom(): boolean {
    return this.core.wantsRoom() !== 0;
  }

  get geneCount(): number {
    return this.core.eliteSize();
  }

  /** Starts from the schedule last adopted or drafted. */
  beginRebuilding(): void {
    this.core.beginRebuilding();
  }

  /** A worse schedule is taken if it loses about `heat` times a typical loss, or less. */
  rebuild(work: number, heat: number): void {
    this.core.rebuild(work, heat);
  }

  /** Looks at every schedule of up to `launches` that is better on the first `ranks` objectives. */
  beginExact(launches: number, ranks: number): void {
    this.core.beginExact(launches, ranks);
  }

  /** False once the exact search is over. */
  exhaust(work: number): boolean {
    return this.core.exhaust(work) !== 0;
  }

  /** Whether no schedule of more launches could have been better. */
  get isComplete(): boolean {
    return this.core.isComplete() !== 0;
  }

  private putScore(values: readonly number[]): Pointer {
    this.instance.floats(this.score).fill(-Infinity).set(values);
    return this.score;
  }
}
