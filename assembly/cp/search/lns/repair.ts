// The search of one neighbourhood. It first looks for better schedules. If there are none, it may force
// one free task to move, and take the best schedule that goes with that.

import { chance, randomBelow, randomUnit } from "../../../common/random";
import { NONE, UNLIMITED } from "../../../tasks/form";
import { offer } from "../../../tasks/incumbent";
import { Solution } from "../../../tasks/solution";
import { Scope } from "../../encode/scope";
import { from, Literal, not, TRUE, until } from "../../engine/literal";
import { isFalse } from "../../engine/trail";
import { Structure } from "../../structure";
import { Outcome, Search } from "../search";
import { Neighbourhoods } from "./neighbourhoods";

// Fitted as the constants of walk.ts are, and on orders with due dates.
const RESOLUTION = 4;
const CONFLICTS_TO_IMPROVE = 100;
const CONFLICTS_TO_MOVE = 50;
const MOST_MOVES = 4;
/** A dive builds the free part afresh. It gains much at once from a poor schedule, and seldom from a good one. */
const CHANCE_OF_DIVE = 0.5;
const DIVE_CONFLICTS = 10;

export class Repair {
  isOver: bool = false;
  /** Whether `found` holds a schedule, and whether the neighbourhood has none that is better. */
  hasFound: bool = false;
  isExhausted: bool = false;
  private search: Search;
  private isGuided: bool = false;
  /** The value to beat, and by how much. */
  private value: i64;
  private stride: i64 = 1;
  private lastConflict: i32 = CONFLICTS_TO_IMPROVE;
  private move: Literal = TRUE;
  private moves: i32 = 0;

  constructor(
    structure: Structure,
    private scope: Scope,
    private neighbourhood: Neighbourhoods,
    private found: Solution,
    private mayMove: bool,
  ) {
    this.value = scope.reference.score[scope.level];
    this.search = new Search(structure, scope, RESOLUTION);
  }

  /** Works until the slice or a round is over. */
  advance(): void {
    const outcome = this.search.advance();
    if (outcome === Outcome.Solved) this.accept();
    if (outcome === Outcome.AtRoot) this.beginRound();
    if (outcome !== Outcome.Exhausted) return;
    this.isOver = true;
    if (this.moves === 0) this.isExhausted = true;
  }

  private accept(): void {
    this.search.takeSolution(this.found);
    offer(this.found);
    const value = this.found.score[this.scope.level];
    this.stride = max<i64>(1, 2 * min(this.value - value, UNLIMITED >> 2));
    this.hasFound = true;
    this.value = value;
    this.search.model.goal.limitTo(value - 1);
  }

  private beginRound(): void {
    const search = this.search;
    const isFirst = !this.isGuided;
    if (isFirst) search.follow(this.scope.reference);
    this.isGuided = true;
    if (search.solver.conflicts >= this.lastConflict || (search.isRefuted && this.stride === 1))
      this.changeCourse();
    if (this.isOver) return;
    if (search.isRefuted) this.stride = max<i64>(1, this.stride >> 2);
    const isDiving = isFirst && chance(CHANCE_OF_DIVE);
    search.brancher.isDiving = isDiving;
    search.brancher.isPunctual = chance(0.5);
    if (isDiving) search.brancher.dispatcher.shuffle(randomUnit());
    const gain =
      this.moves === 0 || this.hasFound ? search.model.goal.atMost(this.value - this.stride) : TRUE;
    search.beginRound(
      isDiving ? DIVE_CONFLICTS : this.lastConflict - search.solver.conflicts,
      this.move,
      gain,
    );
  }

  private changeCourse(): void {
    const conflicts = this.search.solver.conflicts;
    if (this.moves === 0) {
      this.isExhausted = this.search.isRefuted && this.stride === 1;
      this.lastConflict = conflicts + CONFLICTS_TO_MOVE;
    }
    const goesOn =
      this.mayMove && !this.hasFound && conflicts < this.lastConflict && this.moves++ < MOST_MOVES;
    this.move = goesOn ? this.randomMove() : TRUE;
    this.isOver = this.move === TRUE;
  }

  /** A literal that the reference breaks: another mode or another start for a free task. `TRUE` if none is found. */
  private randomMove(): Literal {
    const reference = this.scope.reference;
    const model = this.search.model;
    for (let tries = 0; tries < this.neighbourhood.freeCount; tries++) {
      const task = this.neighbourhood.free[randomBelow(this.neighbourhood.freeCount)];
      const interval = model.intervals[task];
      const otherMode = not(interval.choiceOf(reference.modes[task]));
      if (!isFalse(otherMode) && (reference.modes[task] === NONE || chance(0.5))) return otherMode;
      if (reference.modes[task] === NONE) continue;
      const start = reference.starts[task];
      const move =
        model.structure.isRegular || chance(0.5)
          ? until(interval.start, start - 1)
          : from(interval.start, start + 1);
      if (!isFalse(move)) return move;
    }
    return TRUE;
  }
}
