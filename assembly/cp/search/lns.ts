// Adaptive large neighbourhood search (Laborie and Godard, "Self-adapting large neighborhood search", 2007).
// A few tasks are set free, the rest keep their order, and the small problem gets a solver of its own.
// If that finds nothing better, one free task is made to move, and the search walks on from there.

import { copy } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { workDone } from "../../common/work";
import { NONE, UNLIMITED } from "../../tasks/form";
import { incumbent, offer } from "../../tasks/incumbent";
import { ranksBefore, Solution } from "../../tasks/solution";
import { Scope } from "../encode/scope";
import { markArena, releaseArena } from "../engine/arena";
import { from, Literal, not, TRUE, until } from "../engine/literal";
import { isFalse, low } from "../engine/trail";
import { Progress } from "../progress";
import { Structure } from "../structure";
import { count, note, tune } from "../tune";
import { Bandit } from "./bandit";
import { Neighbourhoods, SHAPES } from "./neighbourhoods";
import { Outcome, Search } from "./search";

const RESOLUTION = 4;
const FIRST_SIZE = 8;
const LEAST_SIZE = 2;
const GROWTH = 1.06;

enum Phase {
  Opening,
  Improving,
  Wandering,
}

export class Lns {
  private scope: Scope;
  private neighbourhoods: Neighbourhoods;
  private shapes: Bandit = new Bandit(SHAPES);
  /** By shape. */
  private sizes: StaticArray<f64> = new StaticArray<f64>(SHAPES).fill(FIRST_SIZE);
  private turns: StaticArray<f64> = new StaticArray<f64>(SHAPES);
  /** The incumbent's score when the walk last took note of it. */
  private record: StaticArray<i64>;
  private level: i32 = 0;
  private meanGain: f64 = 0;
  private work: f64 = 0;
  /** Neighbourhoods since then. */
  private failures: i32 = 0;

  private search: Search | null = null;
  private arena: usize = 0;
  private shape: i32 = 0;
  private phase: Phase = Phase.Opening;
  private found: Solution;
  private hasFound: bool = false;
  /** The value to beat, and by how much. */
  private value: i64 = 0;
  private stride: i64 = 1;
  private lastConflict: i32 = 0;
  private move: Literal = TRUE;
  private movesLeft: i32 = 0;

  constructor(
    private structure: Structure,
    private progress: Progress,
  ) {
    const scope = new Scope(structure.form);
    this.scope = scope;
    this.neighbourhoods = new Neighbourhoods(structure, scope);
    this.found = new Solution(structure.form);
    this.record = new StaticArray<i64>(incumbent.score.length).fill(UNLIMITED);
  }

  /** While it is, nothing else may allocate. */
  get isInNeighbourhood(): bool {
    return this.search !== null;
  }

  /** Works until the slice or a round is over. There must be an incumbent. */
  advance(): void {
    const w0 = workDone();
    if (!this.search) this.open();
    const search = this.search!;
    const outcome = search.advance();
    this.work += workDone() - w0;
    count(5 + this.phase, (workDone() - w0) / 1e6); // STAT
    if (outcome === Outcome.Solved) count(3); // STAT
    if (outcome === Outcome.Solved) this.accept(search);
    else if (outcome === Outcome.AtRoot) this.beginRound(search);
    else if (outcome === Outcome.Exhausted) this.exhaust();
  }

  private open(): void {
    const scope = this.scope;
    const current = scope.reference;
    if (ranksBefore(incumbent.score, this.record) || this.level < this.progress.level) {
      this.level = this.progress.level;
      copy<i64>(this.record, incumbent.score, this.record.length);
      current.copyFrom(incumbent);
      this.failures = 0;
    }
    this.shape = this.shapes.choose();
    this.neighbourhoods.choose(this.shape, <i32>(this.sizes[this.shape] + randomUnit()));
    scope.level = this.chooseLevel();
    copy<i64>(scope.limits, current.score, current.score.length);
    this.value = current.score[scope.level];
    scope.limits[scope.level] += this.slack();
    this.arena = markArena();
    this.search = new Search(this.structure, scope, <i32>tune(10, RESOLUTION));
    this.phase = Phase.Opening;
    this.hasFound = false;
    this.move = TRUE;
  }

  /** A later objective gets some turns once the open one has stopped improving. */
  private chooseLevel(): i32 {
    const level = this.progress.level;
    const later = this.record.length - 1 - level;
    const isAtRecord = this.scope.reference.score[level] === this.record[level];
    return later > 0 && isAtRecord && this.failures > 20 && chance(0.15)
      ? level + 1 + randomBelow(later)
      : level;
  }

  /** How much worse the walk may get, as in annealing. */
  private slack(): i64 {
    const level = this.scope.level;
    if (level > this.progress.level || this.failures < <i32>tune(11, 50)) return 0;
    const gap = <f64>(this.record[level] - this.progress.bounds[level]);
    const scale = min(abs(<f64>this.record[level]), 4 * gap);
    const room = -tune(12, 0.003) * scale * Math.log(1 - randomUnit());
    return <i64>max<f64>(0, room - tune(13, 0) * <f64>(this.value - this.record[level]));
  }

  private accept(search: Search): void {
    search.model.read(this.found);
    offer(this.found);
    this.progress.update();
    search.brancher.takeGuide();
    search.endRound();
    const value = this.found.score[this.scope.level];
    this.stride =
      this.hasFound || tune(25, 1) > 0 ? max<i64>(1, 2 * min(this.value - value, UNLIMITED >> 2)) : 1;
    this.hasFound = true;
    this.value = value;
    search.model.goal.limitTo(value - 1);
  }

  private beginRound(search: Search): void {
    const conflicts = search.solver.conflicts;
    if (this.phase === Phase.Opening) {
      search.follow(this.scope.reference);
      this.phase = Phase.Improving;
      this.lastConflict = <i32>tune(14, 60);
      this.stride = 1;
    } else if (conflicts >= this.lastConflict || (search.isRefuted && this.stride === 1)) {
      if (!this.changeCourse(search)) return;
    } else if (search.isRefuted) {
      this.stride = max(1, this.stride >> 2);
    }
    search.brancher.isDiving = conflicts === 0 && !this.hasFound && chance(tune(23, 0.5));
    if (search.brancher.isDiving) search.brancher.dispatcher.shuffle(randomUnit());
    const mustGain = this.phase === Phase.Improving || this.hasFound;
    const gain = mustGain ? search.model.goal.atMost(this.value - this.stride) : TRUE;
    search.beginRound(
      search.brancher.isDiving ? 10 : min(<i32>tune(24, 1000), this.lastConflict - conflicts),
      this.move,
      gain,
    );
  }

  /** False if the neighbourhood is done with. */
  private changeCourse(search: Search): bool {
    if (this.phase === Phase.Improving) {
      this.resize(search.isRefuted);
      this.phase = Phase.Wandering;
      this.movesLeft = <i32>tune(15, 4);
      this.lastConflict =
        search.solver.conflicts + (this.failures < <i32>tune(26, 8) ? 0 : <i32>tune(16, 30));
    }
    this.move =
      this.hasFound || search.solver.conflicts >= this.lastConflict ? TRUE : this.randomMove(search);
    if (this.move === TRUE || this.movesLeft-- === 0) {
      this.close();
      return false;
    }
    return true;
  }

  /** A literal that the reference breaks: another mode or another start for a free task. `TRUE` if none is found. */
  private randomMove(search: Search): Literal {
    const reference = this.scope.reference;
    for (let tries = 0; tries < this.neighbourhoods.freeCount; tries++) {
      const task = this.neighbourhoods.free[randomBelow(this.neighbourhoods.freeCount)];
      const interval = search.model.intervals[task];
      const mode = reference.modes[task];
      const otherMode = not(interval.choices[mode === NONE ? interval.task.modes.length : mode]);
      if (!isFalse(otherMode) && (mode === NONE || chance(0.5))) return otherMode;
      if (mode === NONE) continue;
      const room = reference.starts[task] - low(interval.start);
      const earlier = until(
        interval.start,
        reference.starts[task] - 1 - <i32>(room * tune(17, 0) * randomUnit()),
      );
      const move =
        this.structure.isRegular || chance(0.5) ? earlier : from(interval.start, reference.starts[task] + 1);
      if (!isFalse(move)) return move;
    }
    return TRUE;
  }

  private exhaust(): void {
    if (this.phase !== Phase.Wandering) this.resize(true);
    this.close();
  }

  private resize(wasExhausted: bool): void {
    const growth = max(GROWTH, 1 + 0.7 / Math.sqrt(++this.turns[this.shape]));
    const size = this.sizes[this.shape] * (wasExhausted ? growth : 1 / growth);
    this.sizes[this.shape] = max<f64>(LEAST_SIZE, min(size, this.found.modes.length));
  }

  private close(): void {
    const current = this.scope.reference;
    const level = this.scope.level;
    const gain = this.hasFound ? <f64>(current.score[level] - this.found.score[level]) : 0;
    if (gain > 0) this.meanGain += (this.meanGain > 0 ? 0.1 : 1) * (gain - this.meanGain);
    this.shapes.reward(
      gain > 0 ? Math.sqrt(gain / this.meanGain) : this.hasFound ? tune(18, 0.02) : 0,
      this.work,
    );
    this.work = 0;
    if (this.hasFound) count(this.found.score[level] < current.score[level] ? 1 : 2); // STAT
    if (this.hasFound) current.copyFrom(this.found);
    this.failures++;
    count(0);
    count(4, this.search!.solver.conflicts);
    note(8 + this.shape, Math.round(this.sizes[this.shape]));
    count(15 + this.shape); // STAT
    this.search = null;
    releaseArena(this.arena);
  }
}
