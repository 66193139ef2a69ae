import type { Candidate } from "./batches.js";
import { compareScores, provenLevels, type Score } from "./score.js";
import type { SearchContext } from "./search.js";

export interface Findings {
  best?: Candidate;
  bound: Score;
}

/** The best schedule and the best bound so far. Each is replaced, never changed, when beaten. */
export class Standing implements Findings {
  best?: Candidate;
  bound: Score;
  readonly noBound: Score;

  constructor(levels: number) {
    this.noBound = new Array<number>(levels).fill(-Infinity);
    this.bound = this.noBound;
  }

  offer(candidate: Candidate): void {
    if (!this.best || compareScores(candidate.score, this.best.score) < 0) this.best = candidate;
  }

  prove(levels: Score): void {
    const bound = this.bound.map((_, level) => levels[level] ?? -Infinity);
    if (compareScores(bound, this.bound) > 0) this.bound = bound;
  }

  absorb({ best, bound }: Findings): void {
    if (best) this.offer(best);
    this.prove(bound);
  }

  /** A context whose searches read and improve this standing. */
  contextFor<P>(problem: P, rest: Pick<SearchContext, "seed" | "lane" | "lanes" | "warn">): SearchContext<P> {
    return {
      ...rest,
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
