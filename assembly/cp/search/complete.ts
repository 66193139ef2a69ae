// Branch and bound on the whole form, with restarts. It keeps what it learns, and so ends in a proof.

import { randomUnit } from "../../common/random";
import { UNLIMITED } from "../../tasks/form";
import { hasIncumbent, incumbent, offer } from "../../tasks/incumbent";
import { Solution } from "../../tasks/solution";
import { Scope } from "../encode/scope";
import { putTwinsInOrder } from "../encode/twins";
import { markArena, releaseArena } from "../engine/arena";
import { Literal, TRUE } from "../engine/literal";
import { Progress } from "../progress";
import { Structure } from "../structure";
import { Outcome, Search } from "./search";

// Fitted on job shops, open shops and projects of up to 150 tasks, where none of them is critical.
const RESOLUTION = 128;
const ROUND_CONFLICTS = 100;
/** Of so many rounds, one assumes a value near the lower bound, to raise that bound. */
const PROBE_EVERY = 4;
/** In each cycle of rounds, the first keep to the best schedule, and the rest may drift from it. */
const PHASE_CYCLE = 8;
const GUIDED_ROUNDS = 5;
/** A young encoding is made anew when the range of its objective has shrunk by this factor. */
const SHRINKAGE = 8;
const YOUNG_CONFLICTS = 3000;

export class CompleteSearch {
  private search: Search | null = null;
  private arena: usize = 0;
  private scope: Scope;
  private solution: Solution;
  /** The incumbent's value when the search last took note of it. */
  private best: i64 = UNLIMITED;
  /** How much better than that the next solution is asked to be, and how far above the bound a probe goes. */
  private stride: i64 = 1;
  private probe: i64 = 0;
  private isProbing: bool = false;
  private lastBound: i64 = 0;
  private rounds: i32 = 0;

  constructor(
    private structure: Structure,
    private progress: Progress,
    isForProof: bool,
  ) {
    this.scope = new Scope(structure.form);
    this.solution = new Solution(structure.form);
    this.scope.isForProof = isForProof;
  }

  /** Works until the slice or a round is over. All that was allocated after the last call must be free again. */
  advance(): void {
    if (!this.search || this.isStale(this.search!)) this.encode();
    const search = this.search!;
    const outcome = search.advance();
    const level = this.scope.level;
    if (outcome === Outcome.Solved) this.accept(search);
    else if (outcome === Outcome.AtRoot) this.beginRound(search);
    else if (outcome === Outcome.Exhausted)
      this.progress.raise(level, min(this.best, this.scope.limits[level]));
  }

  private isStale(search: Search): bool {
    const level = this.progress.level;
    if (level !== this.scope.level) return true;
    if (!hasIncumbent()) return false;
    if (this.scope.limits[level] === UNLIMITED) return true;
    const bound = this.progress.bounds[level];
    const hasShrunk =
      (this.scope.limits[level] - bound) / SHRINKAGE > max(incumbent.score[level] - bound, abs(bound) >> 4);
    return hasShrunk && search.solver.conflicts < YOUNG_CONFLICTS;
  }

  private encode(): void {
    if (this.search) releaseArena(this.arena);
    this.arena = markArena();
    this.scope.level = this.progress.level;
    for (let level = 0; level < incumbent.score.length; level++)
      this.scope.limits[level] = incumbent.score[level];
    this.search = new Search(this.structure, this.scope, RESOLUTION);
    this.best = UNLIMITED;
  }

  private accept(search: Search): void {
    search.takeSolution(this.solution);
    offer(this.solution);
    const value = this.solution.score[this.scope.level];
    if (this.best !== UNLIMITED) this.stride = 2 * min(this.best - value, UNLIMITED >> 2);
    this.beat(search, value);
    this.isProbing = true;
    this.progress.update();
  }

  private beat(search: Search, value: i64): void {
    this.best = value;
    search.model.goal.limitTo(value - 1);
  }

  private beginRound(search: Search): void {
    const level = this.scope.level;
    this.progress.raise(level, min(this.best, search.model.goal.lowerBound()));
    if (incumbent.score[level] < this.best) {
      this.solution.copyFrom(incumbent);
      putTwinsInOrder(this.structure.form, this.solution);
      search.follow(this.solution);
      this.beat(search, incumbent.score[level]);
      return;
    }
    this.rounds++;
    if (hasIncumbent()) {
      search.brancher.savesPhases = this.rounds % PHASE_CYCLE >= GUIDED_ROUNDS;
      search.beginRound(ROUND_CONFLICTS, this.nextAssumption(search));
    } else {
      search.brancher.isDiving = popcnt(this.rounds) === 1 && this.rounds !== 2;
      search.brancher.isPunctual = this.rounds === 1;
      search.brancher.dispatcher.shuffle(this.rounds === 1 ? 0 : 2 * randomUnit());
      search.beginRound(ROUND_CONFLICTS, TRUE);
    }
  }

  /** Steps from either side grow while they succeed and shrink when they do not, so no range is crept through. */
  private nextAssumption(search: Search): Literal {
    if (this.isProbing) this.probe = search.isRefuted ? 2 * this.probe + 1 : this.probe >> 1;
    else this.stride >>= 2;
    const bound = this.progress.bounds[this.scope.level];
    const half = (this.best >> 1) - (bound >> 1);
    this.stride = min(this.stride, half);
    this.probe = min(this.probe, half);
    const wasFruitful = this.isProbing && search.isRefuted && bound > this.lastBound;
    this.lastBound = bound;
    this.isProbing = this.stride <= 1 && (wasFruitful || this.rounds % PROBE_EVERY === 0);
    return search.model.goal.atMost(this.isProbing ? bound + this.probe : this.best - max(1, this.stride));
  }
}
