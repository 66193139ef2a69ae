import { longestChain, structureOf } from "../../compile/flows/structure.js";
import { compareScores, type Score } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { Dispatcher, type Policy } from "../../wasm/dispatcher.js";
import { Publisher } from "./publisher.js";
import { eagerTwin, seedsFor, type Workload, windDowns } from "./seeds.js";

const WIND_DOWN_CHAINS = 3;
/** Longer runs are tried with a wind-down only when they are the best so far. */
const SHORT_RUN = 1500;

export interface Tried {
  policy: Policy;
  score: Score;
}

/** Runs policies, offers what they give, and remembers the best one. */
export class PolicyPool {
  best?: Tried;
  /** Runs stop launching after this many batches. */
  maxBatches: number;
  /** Some run was stopped by `maxBatches` since this was last cleared. */
  wasCut = false;
  private readonly dispatcher: Dispatcher;
  private readonly publisher: Publisher;

  constructor(private readonly context: SearchContext) {
    const { problem, seed } = context;
    this.dispatcher = new Dispatcher(problem, structureOf(problem).leads, seed);
    this.publisher = new Publisher(context);
    this.maxBatches = 2000 + 4 * problem.delays.length;
  }

  /** Tries the seeds on the workload, with variations, and gives the best of them. */
  *trySeeds(workload?: Workload): Steps<Tried> {
    const tried: Tried[] = [];
    for (const seed of seedsFor(this.context.problem, workload)) {
      const policy = seed(workload);
      tried.push(yield* this.tryPolicy(policy));
      const last = tried[tried.length - 1];
      if (!workload) tried.push(yield* this.tryPolicy(eagerTwin(last.policy)));
      else if (last.policy === this.best?.policy || this.dispatcher.batchesLaunched < SHORT_RUN) {
        tried.push(...(yield* this.tryWindDowns(policy, workload)));
      }
    }
    return tried.reduce((best, next) => (compareScores(next.score, best.score) < 0 ? next : best));
  }

  *anneal(start: Policy, trials: number, temperature: number): Steps {
    yield* this.tryPolicy(start);
    yield* this.dispatcher.anneal(trials, temperature, this.maxBatches, () =>
      this.keepIfBest(this.dispatcher),
    );
  }

  /** What suits the long middle of a workload seldom suits its last few rounds. */
  private *tryWindDowns(policy: Policy, { counts, span }: Workload): Steps<Tried[]> {
    const { problem } = this.context;
    const until = span - WIND_DOWN_CHAINS * longestChain(problem);
    if (until < span / 2 || policy[0].pace) return [];
    const body = policy.map((rule) => ({ ...rule, until }));
    yield* this.dispatcher.run(body, { maxBatches: this.maxBatches, trims: false });
    const tried: Tried[] = [];
    for (const whole of windDowns(problem, this.dispatcher.policy, counts, until + 1))
      tried.push(yield* this.tryPolicy(whole));
    return tried;
  }

  *tryPolicy(policy: Policy): Steps<Tried> {
    const { dispatcher, maxBatches } = this;
    yield* dispatcher.run(policy, { maxBatches });
    this.wasCut ||= dispatcher.batchesLaunched === maxBatches;
    const tried = { policy: dispatcher.policy, score: dispatcher.score };
    yield* this.keepIfBest(tried);
    return tried;
  }

  private *keepIfBest(run: Tried): Steps {
    if (this.best && compareScores(run.score, this.best.score) >= 0) return;
    this.best = { policy: run.policy, score: run.score };
    yield* this.publisher.offerLastRun(this.dispatcher, this.maxBatches);
  }
}
