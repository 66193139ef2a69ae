import type { Problem } from "../compile/flows/problem.js";
import type { Candidate } from "./batches.js";
import type { Score } from "./score.js";
import type { Steps } from "./steps.js";

/** What a search sees of the run. Everything here depends on seed, lanes and work alone. */
export interface SearchContext<P = Problem> {
  readonly problem: P;
  /** A 32-bit seed of this search's own. */
  readonly seed: number;
  /** Lane 0 runs on the caller's thread and must never block. The others have a thread each. */
  readonly lane: number;
  lanes(): number;
  /** The best schedule known to this lane. The object changes only when it is beaten. */
  best(): Candidate | undefined;
  bound(): Score;
  /** Hands in a valid schedule with no launch to spare. It is ignored unless it is the best. */
  offer(candidate: Candidate): void;
  /** States that no schedule ranks before `bound`. Levels left out count as unknown. */
  prove(bound: Score): void;
  /** Tells of a search that failed. The run goes on without it. */
  warn(error: unknown): void;
}

export interface Search<P = Problem> {
  /** Searches of one lane get work in proportion to their shares. It is read anew after every step. */
  readonly share: number;
  /** Its share grows for a while each time that it beats the best schedule. */
  isRewarded?: boolean;
  /** It starts once the others have done this much work: an easy run never pays for its set-up. */
  after?: number;
  run(context: SearchContext<P>): Steps;
}
