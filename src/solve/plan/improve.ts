// The outer loop of the search for good schedules; assembly/plan/improve.ts is the inner one.

import type { Recipe } from "../../compile/recipes.js";
import type { Candidate } from "../../run/batches.js";
import { entriesIn, unrolled } from "../../run/plan/entries.js";
import type { SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import type { Draft, Entry, Plan } from "../../wasm/plan.js";
import { loadEngine, type PlanEngine, type Round } from "../../wasm/plan-engine.js";
import { Drafter } from "./drafts.js";
import type { Leaning } from "./tolls/search.js";

/** Schedules are first cut off at this many entries more than the tasks, so that one comes soon. */
const FIRST_ENTRIES = 2000;
export const MAX_ENTRIES = 250_000;
/** Where the end is ours to choose, a result that is quick to write is worth more than a longer one. */
export const ENDLESS_ENTRIES = 50_000;
/** A schedule from elsewhere is taken apart launch by launch only up to this size. */
const MAX_ADOPTED = 5000;
/** The shortest round's memory, and its vain trials for each gene and step of memory. */
const HISTORY = 4;
const IDLE_PER_GENE = 0.6;
/** Rounds start after one blind move and up to three times this many more. */
const KICKS = 2;
const IMPATIENCE = 0.25;
/** The work, for each task, of putting a draft in order. */
const DRAFT_WORK = 250;
export const ONE_TRIAL: Round = { history: 1, idle: 0, impatience: 0 };

/** What the lane's other searches have to say, at any time. */
export interface Hints {
  /** Launches by way that balance in total. */
  counts: Float64Array[];
  leanings: Leaning[];
  /** The last schedule that keeps some of the rules. */
  sketch?: Entry[];
}

/**
 * Where a search gets its genomes. One that orders whole series can change them at a stroke; one
 * that takes schedules apart makes finer moves. Neither may displace the other's best.
 */
export interface Role {
  drafts: boolean;
  adopts: boolean;
}

export function* improve(
  plan: Plan,
  context: SearchContext<unknown>,
  recipes: readonly Recipe[],
  hints: Hints,
  role: Role,
): Steps {
  const engine = yield* loadEngine(plan, context.seed);
  yield DRAFT_WORK * plan.tasks.length;
  yield* new Improver(plan, engine, context, recipes, hints, role).run();
}

class Improver {
  private readonly drafter: Drafter;
  private readonly mostEntries: number;
  private entryLimit = 0;
  private known: Candidate | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly engine: PlanEngine,
    private readonly context: SearchContext<unknown>,
    private readonly recipes: readonly Recipe[],
    private readonly hints: Hints,
    private readonly role: Role,
  ) {
    this.drafter = new Drafter(plan);
    this.mostEntries = plan.maxLaunches < Number.MAX_SAFE_INTEGER ? ENDLESS_ENTRIES : MAX_ENTRIES;
    this.allowEntries(FIRST_ENTRIES);
  }

  *run(): Steps {
    const { engine, role } = this;
    if (role.drafts) yield* this.tryDrafts(this.drafter.first());
    for (let index = 0; ; index++) {
      if (role.drafts) yield* this.tryCounts();
      if (role.adopts) yield* this.trySchedules();
      if (!role.drafts && engine.geneCount === 0) return;
      if (role.drafts) yield* this.makeRoom();
      const history = HISTORY * luby(index + 1);
      const idle = 100 + history * (4 + IDLE_PER_GENE * engine.geneCount);
      engine.beginRound(index === 0 ? 0 : 1 + (index % 4) * KICKS, { history, idle, impatience: IMPATIENCE });
      yield* this.finishRound(() => this.hasHints());
    }
  }

  private hasHints(): boolean {
    const { role, hints } = this;
    return (
      (role.drafts && hints.counts.length + hints.leanings.length > 0) ||
      (role.adopts && hints.sketch !== undefined)
    );
  }

  private *tryDrafts(drafts: Iterable<Draft>): Steps {
    for (const draft of drafts) {
      yield 100 * draft.genes.length;
      this.engine.beginDraft(draft);
      yield* this.finishRound();
      yield DRAFT_WORK * draft.genes.length;
    }
  }

  private *tryCounts(): Steps {
    for (const counts of this.hints.counts.splice(0)) yield* this.tryDrafts(this.drafter.fromCounts(counts));
    for (const leaning of this.hints.leanings.splice(0))
      yield* this.tryDrafts(this.drafter.fromLeaning(leaning));
  }

  private *trySchedules(): Steps {
    const { sketch } = this.hints;
    this.hints.sketch = undefined;
    if (sketch) yield* this.tryEntries(sketch);
    const best = this.context.best();
    if (!best || best === this.known) return;
    this.known = best;
    yield* this.tryEntries(entriesIn(best.batches, this.recipes));
  }

  private *tryEntries(entries: readonly Entry[]): Steps {
    const launches = unrolled(entries, MAX_ADOPTED + this.plan.tasks.length);
    if (!launches) return;
    this.allowEntries(2 * launches.length);
    yield* this.tryDrafts([false, true].map((isPinned) => this.drafter.fromEntries(launches, isPinned)));
  }

  /** The limit only grows. Every task has room for two entries on top of it. */
  private allowEntries(entries: number): void {
    this.entryLimit = Math.max(this.entryLimit, Math.min(entries, this.mostEntries));
    this.engine.setEntryLimit(this.entryLimit + 2 * this.plan.tasks.length);
  }

  private *makeRoom(): Steps {
    while (this.engine.wantsRoom && this.entryLimit < this.mostEntries) {
      this.allowEntries(3 * this.entryLimit);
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
export function luby(index: number): number {
  const size = 2 ** (31 - Math.clz32(index));
  return index === 2 * size - 1 ? size : luby(index - size + 1);
}
