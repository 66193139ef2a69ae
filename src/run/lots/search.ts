// The lot search, for plans whose processes run many times.

import { compileLots } from "../../compile/lots/compile.js";
import { flatten, flattenEntries } from "../../compile/lots/flatten.js";
import type { Lots } from "../../compile/lots/form.js";
import { LotEngine } from "../../wasm/lot-engine.js";
import type { Candidate } from "../batches.js";
import { type Entry, entriesIn, unrolled } from "../plan/entries.js";
import type { Setting } from "../plan/setting.js";
import { provenLevels } from "../score.js";
import type { Search, SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";

/** A schedule from elsewhere is taken apart launch by launch, or trimmed, only up to so many entries. */
const MOST_ADOPTED = 20_000;
const MOST_TRIMMED = 250_000;
/** For each number of the flat form, each entry of a schedule, and each way before a second search starts. */
const LOAD_WORK = 15;
const ENTRY_WORK = 200;
const HEAD_START = 2500;

type Context = SearchContext<unknown>;

/** One search orders whole series and changes them at a stroke; another takes the best schedule apart for finer moves. */
interface Role {
  drafts: boolean;
  adopts: boolean;
  rebuilds?: boolean;
}

export class LotSearch {
  /** Launches by way that balance in total, from whoever finds some. */
  readonly suggestions: Float64Array[] = [];
  private readonly flat: Float64Array;

  static *prepare(setting: Setting): Steps<LotSearch> {
    return new LotSearch(setting, yield* compileLots(setting));
  }

  private constructor(
    private readonly setting: Setting,
    private readonly form: Lots,
  ) {
    this.flat = flatten(form);
  }

  searches(): (Search<unknown> & Role)[] {
    const { tasks, ways, order, objectives } = this.form;
    const hasSeries = order.some((task) => tasks[task].most > 1);
    const after = HEAD_START * ways.length;
    const roles: (Role & Omit<Search, "run">)[] = [{ share: 1, drafts: true, adopts: !hasSeries }];
    if (hasSeries) roles.push({ share: 0.4, after: after + 100 * SLICE, drafts: false, adopts: true });
    // Where times count, a change must move all that follows it, which ruin and refill does not.
    const [{ end, flow, late }] = objectives;
    const share = end + flow + late > 0 ? 0.3 : 1.5;
    if (this.canRebuild())
      roles.push({ share, after: after + 20 * SLICE, drafts: true, adopts: true, rebuilds: true });
    return roles.map((role) => ({ ...role, run: (context) => this.search(role, context) }));
  }

  /** Without the launches that it can spare, or undefined if it is too long for that. */
  trimmed(entries: readonly Entry[]): Candidate | undefined {
    const engine = this.engine();
    return this.inject(engine, entries, MOST_TRIMMED) ? engine.trimmed() : undefined;
  }

  /** The processes that can improve one of the schedule's first `ranks` levels without limit. */
  ray({ batches }: Candidate, ranks: number, engine = this.engine()): number[] | undefined {
    return this.inject(engine, entriesIn(batches, this.setting.recipes), MOST_TRIMMED)
      ? engine.ray(ranks)
      : undefined;
  }

  private *search({ drafts, adopts, rebuilds }: Role, context: Context): Steps {
    if (!drafts && !context.best()) return;
    yield LOAD_WORK * this.flat.length;
    const engine = this.engine({ seed: context.seed, rebuilds });
    const leads = drafts && !rebuilds;
    const watch = leads ? this.watchForRay(context) : undefined;
    if (drafts) engine.draft();
    for (let known: Candidate | undefined; ; ) {
      const best = context.best();
      if (best && best !== known) {
        known = best;
        engine.setTarget(best.score);
        const entries = adopts ? entriesIn(best.batches, this.setting.recipes) : undefined;
        if (entries && !this.inject(engine, entries, MOST_ADOPTED) && !leads) return;
        yield ENTRY_WORK * (entries?.length ?? 0);
      }
      if (leads) for (const counts of this.suggestions.splice(0)) engine.draft(this.byWay(counts));
      const work = engine.step(SLICE);
      const found = engine.best();
      if (found) context.offer(found);
      if (found && !rebuilds) known = context.best();
      yield work + (watch?.() ?? 0);
    }
  }

  /** A ray for one goal counts only once the goals before it are at their best. The watch gives its work. */
  private watchForRay(context: Context): () => number {
    const { tasks, ways } = this.form;
    const isFree = ways.some(({ task, delay, picks, costs }) => {
      return (
        tasks[task].most === Infinity && (delay === 0 || picks.length === 0) && costs.some((cost) => cost < 0)
      );
    });
    let seen: { best?: Candidate; ranks: number; engine?: LotEngine } = { ranks: 0 };
    return () => {
      const best = context.best();
      const ranks = best ? 1 + provenLevels(best.score, context.bound()) : 0;
      if (!isFree || !best || (best === seen.best && ranks === seen.ranks)) return 0;
      seen = { best, ranks, engine: seen.engine ?? this.engine() };
      if (this.ray(best, ranks, seen.engine))
        context.offer({ ...best, score: best.score.with(0, -Infinity) });
      return 30 * best.batches.length;
    };
  }

  /** The plan must end by itself, and removing a launch must not upset the order of those that take no time. */
  private canRebuild(): boolean {
    const { ways, levels, tasks } = this.form;
    const isOrdered = ways.some(({ delay, effects, task }) => {
      return (
        delay === 0 &&
        !tasks[task].isDemand &&
        effects.some(({ level, during }) => during < 0 && levels[level].ordered)
      );
    });
    return tasks.length <= MOST_ADOPTED && !this.setting.mayGoOn && !isOrdered;
  }

  /** A demand's way is launched as often as it is due. */
  private byWay(counts: Float64Array): Float64Array {
    const { ways, tasks } = this.form;
    return Float64Array.from(ways, ({ task }, way) =>
      tasks[task].isDemand ? tasks[task].least : counts[way],
    );
  }

  private engine(options?: { seed: number; rebuilds?: boolean }): LotEngine {
    return new LotEngine(this.flat, this.form.objectives.length, options);
  }

  /** False when the schedule has over `limit` entries. */
  private inject(engine: LotEngine, entries: readonly Entry[], limit: number): boolean {
    const single = unrolled(entries, limit);
    if (single) engine.inject(flattenEntries(this.form, single));
    return single !== undefined;
  }
}
