import type { Candidate } from "./batches.js";
import type { Search, SearchContext } from "./search.js";
import { SLICE, type Steps } from "./steps.js";

interface Running {
  steps: Steps;
  search: { readonly share: number };
  /** Work done, over the share. */
  turn: number;
  /** The work of all the searches when this one last earned a reward. */
  rewardedAt: number;
  hasPassed: boolean;
}

/** Yielded by a search that is waiting for the others: it gives up a turn, and has done no work. */
export const PASS = -0;

/** A search that has just beaten the best schedule gets this many times its share. That fades as the work doubles. */
const REWARD = 4;

/** Runs searches side by side, each by its share. One that throws costs only its own contribution. */
export function* interleave<P>(searches: readonly Search<P>[], context: SearchContext<P>): Steps {
  const waiting = searches
    .map((search, index) => ({ search, after: search.after ?? 0, seed: deriveSeed(context.seed, index) }))
    .sort((a, b) => a.after - b.after);
  const running: Running[] = [];
  let work = 0;
  const start = ({ search, seed }: (typeof waiting)[number]): Running => {
    const offer = (candidate: Candidate): void => {
      const before = context.best();
      context.offer(candidate);
      if (search.isRewarded && before && context.best() !== before) started.rewardedAt = work;
    };
    const turn = running.length > 0 ? nextInTurn(running).turn : 0;
    const started = {
      steps: guarded(search.run, { ...context, seed, offer }),
      search,
      turn,
      rewardedAt: 0,
      hasPassed: false,
    };
    return started;
  };
  try {
    for (;;) {
      const isIdle = running.every(({ hasPassed }) => hasPassed);
      if (isIdle && waiting.length === 0) return;
      if (waiting.length > 0 && (isIdle || work >= waiting[0].after)) {
        running.push(start(waiting.splice(0, 1)[0]));
        continue;
      }
      const next = nextInTurn(running);
      const { done, value } = next.steps.next();
      if (done) running.splice(running.indexOf(next), 1);
      next.hasPassed = Object.is(value, PASS);
      if (typeof value === "number") {
        work += value;
        const freshness = Math.max(0, (2 * next.rewardedAt) / (work + 1) - 1);
        next.turn +=
          (next.hasPassed ? SLICE : Math.max(1, value)) /
          (next.search.share * (1 + (REWARD - 1) * freshness));
      }
      yield value || 0;
    }
  } finally {
    for (const { steps } of running) steps.return();
  }
}

function nextInTurn(running: Running[]): Running {
  return running.reduce((first, search) => (search.turn < first.turn ? search : first));
}

function* guarded<P>(run: Search<P>["run"], context: SearchContext<P>): Steps {
  try {
    yield* run(context);
  } catch (error) {
    context.warn(error);
  }
}

/** Unrelated 32-bit seeds, one for each index. */
export function deriveSeed(seed: number, index: number): number {
  const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + Math.imul(index + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 0;
}

/** Waits for a promise from inside a search. */
export function* waitFor<Value>(promise: Promise<Value>): Steps<Value> {
  let settled: (() => Value) | undefined;
  yield promise.then(
    (value) => {
      settled = () => value;
    },
    (error) => {
      settled = () => {
        throw error;
      };
    },
  );
  return (settled as () => Value)();
}

/** Runs `steps` to their value, or gives undefined after the step for which `isOver`. */
export function* until<Value>(
  isOver: (work: number) => boolean,
  steps: Steps<Value>,
): Steps<Value | undefined> {
  try {
    for (let work = 0; ; ) {
      const { done, value } = steps.next();
      if (done) return value;
      if (typeof value === "number") work += value;
      yield value;
      if (isOver(work)) return undefined;
    }
  } finally {
    steps.return(undefined as Value);
  }
}

export function within<Value>(limit: number, steps: Steps<Value>): Steps<Value | undefined> {
  return until((work) => work >= limit, steps);
}
