import type { Candidate } from "./batches.js";
import { compareScores, provenLevels, type Score } from "./score.js";
import type { SearchContext } from "./search.js";

export interface Findings {
  best?: Candidate;
  bound: Score;
  /** What has shown that a search cannot be trusted. No bound counts after it. */
  fault?: string;
}

/** So many beaten schedules are kept, in case the best fails the checker. */
const MOST_FALLBACKS = 8;

/** The best schedule and the best bound so far. Each is replaced, never changed, when beaten. */
export class Standing implements Findings {
  best?: Candidate;
  bound: Score;
  fault?: string;
  readonly noBound: Score;
  private readonly fallbacks: Candidate[] = [];

  constructor(levels: number) {
    this.noBound = new Array<number>(levels).fill(-Infinity);
    this.bound = this.noBound;
  }

  offer(candidate: Candidate): void {
    if (this.best && compareScores(candidate.score, this.best.score) >= 0) return;
    // The first stays, as the one least likely to share a fault with the last.
    if (this.best && this.fallbacks.push(this.best) > MOST_FALLBACKS) this.fallbacks.splice(1, 1);
    this.best = candidate;
    this.audit();
  }

  prove(levels: Score): void {
    const bound = this.bound.map((_, level) => levels[level] ?? -Infinity);
    if (this.fault || compareScores(bound, this.bound) <= 0) return;
    this.bound = bound;
    this.audit();
  }

  absorb({ best, bound, fault }: Findings): void {
    if (fault) this.withdrawBound(fault);
    if (best) this.offer(best);
    this.prove(bound);
  }

  /** Goes back to the schedule before the best. */
  reject(fault: string): void {
    this.best = this.fallbacks.pop();
    this.withdrawBound(fault);
  }

  /** A bound that a schedule beats is a fault in a search, and no proof. */
  private audit(): void {
    const { best, bound } = this;
    if (!best || compareScores(bound, best.score) <= 0 || !best.score.every(isExactOrInfinite)) return;
    this.withdrawBound(
      `a search claimed the bound ${bound}, which a schedule with the score ${best.score} beats`,
    );
  }

  withdrawBound(fault: string): void {
    this.fault ??= fault;
    this.bound = this.noBound;
  }

  /** A context whose searches read and improve this standing. */
  contextFor<P>(
    problem: P,
    { seed, lane, lanes, warn }: Pick<SearchContext, "seed" | "lane" | "lanes" | "warn">,
  ): SearchContext<P> {
    return {
      seed,
      lane,
      lanes,
      warn,
      problem,
      best: () => this.best,
      bound: () => this.bound,
      offer: (candidate) => this.offer(candidate),
      prove: (bound) => this.prove(bound),
    };
  }

  get isInfeasible(): boolean {
    return !this.best && this.bound[0] === Infinity;
  }

  get isUnbounded(): boolean {
    return this.best?.score[0] === -Infinity;
  }

  get provenLevels(): number {
    return this.best ? provenLevels(this.best.score, this.bound) : 0;
  }

  /** The bound up to its first unproven level: past that, it holds only for schedules that may not exist. */
  get shownBound(): Score {
    if (this.isInfeasible || this.isUnbounded) return this.noBound;
    const proven = this.provenLevels;
    return this.bound.map((value, level) => (level <= proven ? value : -Infinity));
  }

  /** Nothing is left to search for. */
  get isSettled(): boolean {
    return this.isInfeasible || this.isUnbounded || this.provenLevels === this.bound.length;
  }

  /** The relative distance to the bound on the first level that is not proven. */
  get gap(): number | null {
    if (!this.best) return null;
    const level = this.provenLevels;
    if (level === this.bound.length) return 0;
    const [value, bound] = [this.best.score[level], this.bound[level]];
    return bound === -Infinity ? null : (value - bound) / Math.max(Math.abs(value), Math.abs(bound));
  }
}

/** Past the exact numbers, two searches may round one value differently. The run then ends with `overflow`. */
function isExactOrInfinite(value: number): boolean {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER || value === -Infinity;
}
