import { forEachAmount, netEffects } from "../../compile/flows/amounts.js";
import { structureOf } from "../../compile/flows/structure.js";
import { type Batches, type Candidate, totalLaunches } from "../../run/batches.js";
import {
  afterLaunches,
  hasRepeats,
  launchCounts,
  MOST_UNROLLED,
  unroll,
  unrolledLength,
} from "../../run/flows/repeats.js";
import { compareScores } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { Dispatcher, type Policy, type Rule } from "../../wasm/dispatcher.js";
import { Replayer } from "../../wasm/replay.js";

/** The runs that may be spent on ridding a longer schedule of needless launches. */
const TIGHTENING_RUNS = 100;

/** Turns a dispatcher's run into a schedule with no launch to spare, and offers it. */
export class Publisher {
  private replayer?: Replayer;
  private tightener?: Dispatcher;

  constructor(private readonly context: SearchContext) {}

  *offerLastRun(dispatcher: Dispatcher, maxBatches: number): Steps {
    const best = this.context.best();
    if (dispatcher.score.includes(Infinity) || (best && compareScores(dispatcher.score, best.score) >= 0))
      return;
    let candidate = candidateOf(dispatcher);
    if (hasRepeats(candidate.batches) && this.context.problem.goals.length > 0) {
      candidate = yield* this.tighten(dispatcher.policy, candidate, maxBatches);
    }
    if (!hasRepeats(candidate.batches)) {
      // One pass of trimming can make more launches needless.
      if (dispatcher.hasTrimmed) candidate = (yield* this.tidy(candidate.batches)) ?? candidate;
    } else if (unrolledLength(candidate.batches) <= MOST_UNROLLED) {
      const flat = yield* this.tidy(unroll(candidate.batches));
      if (flat && totalLaunches(flat.batches) < totalLaunches(candidate.batches)) candidate = flat;
    }
    this.context.offer(candidate);
    yield (this.replayer?.takeWork() ?? 0) + candidate.batches.length + 500;
  }

  private tidy(batches: Batches): Steps<Candidate | undefined> {
    this.replayer ??= new Replayer(this.context.problem);
    return this.replayer.tidyInPasses(batches);
  }

  /** Trimming cannot reach into repeats, so quotas are lowered by what is left over, while that costs nothing. */
  private *tighten(loose: Required<Rule>[], candidate: Candidate, maxBatches: number): Steps<Candidate> {
    const { problem } = this.context;
    let policy: Policy = loose.map((rule) => ({ ...rule, quota: rule.kept }));
    let runs = 0;
    for (let hasCut = true; hasCut; ) {
      hasCut = false;
      let leftover = this.leftover(candidate);
      for (let rank = 0; rank < policy.length && runs < TIGHTENING_RUNS; rank++) {
        const { process, quota = 0 } = policy[rank];
        for (let cut = Math.min(quota, this.surplus(leftover, process)); cut >= 1; cut = smallerCut(cut)) {
          runs++;
          const trial = policy.with(rank, { ...policy[rank], quota: quota - cut });
          this.tightener ??= new Dispatcher(problem, structureOf(problem).leads);
          yield* this.tightener.run(trial, { maxBatches });
          if (compareScores(this.tightener.score, candidate.score) > 0) continue;
          [policy, candidate, hasCut] = [trial, candidateOf(this.tightener), true];
          leftover = this.leftover(candidate);
          break;
        }
      }
    }
    return candidate;
  }

  /** By stock: what is left at the end and is no goal. */
  private leftover({ batches }: Candidate): Float64Array {
    const { problem } = this.context;
    const levels = afterLaunches(problem, launchCounts(problem, batches));
    for (const goal of problem.goals) levels[goal] = 0;
    return levels;
  }

  /** How many of a process's launches made nothing but leftovers. */
  private surplus(leftover: Float64Array, process: number): number {
    let launches = Infinity;
    forEachAmount(netEffects(this.context.problem), process, (stock, change) => {
      if (change > 0) launches = Math.min(launches, Math.floor(leftover[stock] / change));
    });
    return launches;
  }
}

function candidateOf({ batches, score, nearsOverflow }: Dispatcher): Candidate {
  return { batches, score, nearsOverflow };
}

/** A large surplus is mostly waste, but for a small buffer that keeps the work flowing. */
function smallerCut(cut: number): number {
  return cut > 64 ? Math.floor(cut / 8) : Math.floor(cut / 2);
}
