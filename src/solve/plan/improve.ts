// The outer loop of the search for good schedules; assembly/plan/improve.ts is the inner one.

import type { Draft, Entry, Plan } from "../../core/plan.js";
import { PlanEngine, type Round } from "../../core/plan-engine.js";
import { type Candidate, type SearchContext, SLICE, type Steps } from "../search.js";
import { Drafter } from "./drafts.js";

/** Schedules are first cut off at this many entries more than the tasks, so that one comes soon. */
const FIRST_ENTRIES = 2000;
export const MAX_ENTRIES = 250_000;
/** A schedule from elsewhere is taken apart launch by launch only up to this size. */
const MAX_ADOPTED = 5000;
const HISTORY = 3;
const IDLE_PER_GENE = 1.5;
const KICKS = 2;
const IMPATIENCE = 0.1;
const ONE_TRIAL: Round = { history: 1, idle: 0, impatience: 0 };

export interface Sources {
  /** Counts that the bounds suggest, which may arrive at any time. */
  suggestions: Float64Array[];
  entriesOf(candidate: Candidate): Entry[];
}

export class Improver {
  private readonly engine: PlanEngine;
  private readonly drafter: Drafter;
  private entryLimit: number;
  private known: Candidate | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly context: SearchContext<unknown>,
    private readonly sources: Sources,
  ) {
    this.engine = new PlanEngine(plan, context.seed);
    this.drafter = new Drafter(plan);
    this.entryLimit = FIRST_ENTRIES + 2 * plan.tasks.length;
    this.engine.setEntryLimit(this.entryLimit);
  }

  *run(): Steps {
    const { engine } = this;
    yield* this.tryDrafts(this.drafter.first());
    for (let round = 0; ; round++) {
      yield* this.tryNews();
      yield* this.makeRoom();
      const history = HISTORY * luby(round + 1);
      const idle = 100 + history * (4 + IDLE_PER_GENE * engine.geneCount);
      engine.beginRound(round === 0 ? 0 : 1 + (round % 4) * KICKS, { history, idle, impatience: IMPATIENCE });
      yield* this.finishRound(() => this.sources.suggestions.length > 0);
    }
  }

  private *tryDrafts(drafts: Iterable<Draft>): Steps {
    for (const draft of drafts) {
      this.engine.beginDraft(draft, ONE_TRIAL);
      yield 100 * draft.genes.length;
      yield* this.finishRound();
    }
  }

  private *tryNews(): Steps {
    for (const counts of this.sources.suggestions.splice(0))
      yield* this.tryDrafts(this.drafter.fromCounts(counts));
    const best = this.context.best();
    if (!best || best === this.known) return;
    this.known = best;
    const entries = this.sources.entriesOf(best);
    if (entries.length > MAX_ADOPTED + this.plan.tasks.length) return;
    yield* this.tryDrafts([false, true].map((isPinned) => this.drafter.fromEntries(entries, isPinned)));
  }

  private *makeRoom(): Steps {
    while (this.engine.wantsRoom && this.entryLimit < MAX_ENTRIES + 2 * this.plan.tasks.length) {
      this.entryLimit = Math.min(3 * this.entryLimit, MAX_ENTRIES + 2 * this.plan.tasks.length);
      this.engine.setEntryLimit(this.entryLimit);
      this.engine.beginRound(0, ONE_TRIAL);
      yield* this.finishRound();
    }
  }

  private *finishRound(isCalledOff = (): boolean => false): Steps {
    const { engine, context } = this;
    for (let isGoing = true; isGoing && !isCalledOff(); ) {
      engine.narrow(context.best()?.score, []);
      isGoing = engine.improve(SLICE);
      const record = engine.takeRecord();
      if (record) {
        context.offer(record);
        this.known = context.best();
      }
      yield engine.takeWork() + 200;
    }
  }
}

/** 1, 1, 2, 1, 1, 2, 4, ...: every length of round gets an equal share of any amount of time. */
function luby(index: number): number {
  const size = 2 ** (31 - Math.clz32(index));
  return index === 2 * size - 1 ? size : luby(index - size + 1);
}
