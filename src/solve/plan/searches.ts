// Which searches a plan gets.

import type { Recipe } from "../../compile/recipes.js";
import type { Candidate } from "../../run/batches.js";
import type { Limits } from "../../run/job.js";
import { entriesIn } from "../../run/plan/entries.js";
import { provenLevels } from "../../run/score.js";
import type { Search, SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import type { Entry, Plan } from "../../wasm/plan.js";
import { proveBounds } from "./bound/bounds.js";
import { classicSearch } from "./classic/search.js";
import { exhaust } from "./exhaust.js";
import { type Hints, improve, type Role } from "./improve.js";
import { mayPay, sumOf } from "./queries.js";
import { canRebuild, rebuild, rebuildShare } from "./rebuild.js";
import { searchTolls } from "./tolls/search.js";
import { findPump, isFree } from "./unbounded.js";

/** Up to this many launches the exact search gets a full share; past ten times that, none. */
const EXACT_SIZE = 20;
/** The work, for each way, that the first schedules get before any other search starts. */
const HEAD_START = 2500;

type Context = SearchContext<unknown>;

interface Setting {
  recipes: readonly Recipe[];
  lowered: Plan;
  tightened: Plan;
  limits: Limits;
  /** Scores a valid schedule that has no launch to spare. */
  candidateOf(entries: Entry[]): Candidate | undefined;
}

export function planSearches(setting: Setting, lane: number): Search<unknown>[] {
  const { recipes, lowered, tightened, limits } = setting;
  const hints: Hints = { counts: [], leanings: [] };
  const after = HEAD_START * lowered.ways.length;
  const reorder = (role: Role, context: Context): Steps =>
    watchForPump(setting, context, improve(tightened, context, recipes, hints, role));
  const bound = ({ prove }: Context): Steps =>
    proveBounds(lowered, tightened, { prove, suggest: (counts) => hints.counts.push(counts) });
  const classic = (context: Context): Steps =>
    classicSearch(lowered, limits, context, {
      offer: (entries) => {
        const candidate = setting.candidateOf(entries);
        if (candidate) context.offer(candidate);
      },
      sketch: (entries) => {
        hints.sketch = entries;
      },
    });
  function* prove(context: Context): Steps {
    for (let ranks = 1; ranks <= lowered.objectives.length; ranks++)
      yield* exhaust(tightened, ranks, context);
  }
  const { tasks, order } = tightened;
  const hasSeries = order.some((task) => tasks[task].most > 1);
  const searches: Search<unknown>[] = [
    { share: 1, run: (context) => reorder({ drafts: true, adopts: !hasSeries }, context) },
    { share: 0.4, after, run: bound },
    {
      share: 0.5,
      after: after + 5 * SLICE,
      run: (context) => searchTolls(tightened, context, (leaning) => hints.leanings.push(leaning)),
    },
    { share: 1, after: after + 10 * SLICE, run: classic },
  ];
  if (canRebuild(tightened))
    searches.push({
      share: rebuildShare(tightened),
      after: after + 20 * SLICE,
      run: (context) => rebuild(tightened, context, recipes),
    });
  if (hasSeries) {
    const run = (context: Context): Steps => reorder({ drafts: false, adopts: true }, context);
    searches.push({ share: 0.4, after: after + 100 * SLICE, run });
  }
  const size = sumOf(order, (task) => Math.min(tasks[task].most, Math.max(2, tasks[task].least)));
  if (lane > 0 || size > 10 * EXACT_SIZE) return searches;
  return [...searches, { share: Math.min(1, (EXACT_SIZE / size) ** 2), after, run: prove }];
}

/** A pump for one goal counts only once the goals before it are at their best. */
function* watchForPump({ lowered, recipes }: Setting, context: Context, steps: Steps): Steps {
  if (!lowered.ways.some((way) => isFree(lowered, way) && mayPay(lowered, way))) return yield* steps;
  let seen = { best: undefined as unknown, ranks: 0 };
  for (const step of steps) {
    const best = context.best();
    const ranks = best ? 1 + provenLevels(best.score, context.bound()) : 0;
    if (best && (best !== seen.best || ranks !== seen.ranks)) {
      seen = { best, ranks };
      if (findPump(lowered, entriesIn(best.batches, recipes), ranks)) {
        context.offer({ ...best, score: best.score.with(0, -Infinity) });
      }
      yield 30 * best.batches.length;
    }
    yield step;
  }
}
