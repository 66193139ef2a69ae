// Branch and bound on the whole form, with restarts. It keeps what it learns, and so ends in a proof.

import { randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { NONE, UNLIMITED } from "../../tasks/form";
import { hasIncumbent, incumbent, offer } from "../../tasks/incumbent";
import { Solution } from "../../tasks/solution";
import { Scope } from "../encode/scope";
import { markArena, releaseArena } from "../engine/arena";
import { Literal, TRUE } from "../engine/literal";
import { Progress } from "../progress";
import { Structure } from "../structure";
import { Outcome, Search } from "./search";

const RESOLUTION = 128;
const ROUND_CONFLICTS = 100;
/** Of so many rounds, one assumes a value near the lower bound, to raise that bound. */
const PROBE_EVERY = 4;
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
  private rounds: i32 = 0;

  constructor(
    private structure: Structure,
    private progress: Progress,
  ) {
    this.scope = new Scope(structure.form);
    this.solution = new Solution(structure.form);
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
    search.model.read(this.solution);
    offer(this.solution);
    search.brancher.takeGuide();
    search.endRound();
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
      search.follow(this.inTwinOrder(incumbent));
      this.beat(search, incumbent.score[level]);
      return;
    }
    this.rounds++;
    if (hasIncumbent()) {
      search.brancher.savesPhases = this.rounds % 8 >= tune(0, 8);
      search.beginRound(<i32>tune(1, ROUND_CONFLICTS), this.nextAssumption(search));
    } else {
      search.brancher.isDiving = popcnt(this.rounds) === 1 && this.rounds !== 2;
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
    const wasFruitful = this.isProbing && search.isRefuted;
    this.isProbing = this.stride <= 1 && (wasFruitful || this.rounds % <i32>tune(2, PROBE_EVERY) === 0);
    return search.model.goal.atMost(this.isProbing ? bound + this.probe : this.best - max(1, this.stride));
  }

  /** A copy in which twins run in the order that the encoding asks of them. */
  private inTwinOrder(source: Solution): Solution {
    const tasks = this.structure.form.tasks;
    const copy = this.solution;
    copy.copyFrom(source);
    for (let task = 0; task < tasks.length; task++) {
      for (
        let later = task;
        tasks[later].twin !== NONE && copy.modes[later] !== NONE;
        later = tasks[later].twin
      ) {
        const earlier = tasks[later].twin;
        if (copy.modes[earlier] !== NONE && copy.starts[earlier] <= copy.starts[later]) break;
        swap(copy.modes, earlier, later);
        swap(copy.starts, earlier, later);
        swap(copy.ends, earlier, later);
        spend(20);
      }
    }
    return copy;
  }
}

function swap(values: StaticArray<i32>, a: i32, b: i32): void {
  const value = values[a];
  values[a] = values[b];
  values[b] = value;
}

import { tune } from "../tune";
