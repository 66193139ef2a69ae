// A first schedule for a form that is too large to encode whole, by a rolling horizon: the most urgent
// tasks are placed, frozen, and followed by the next. Where a lot does not fit, earlier ones are taken back.

import { Ints, newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { NONE, TermKind } from "../../tasks/form";
import { offer } from "../../tasks/incumbent";
import { Freedom, Scope } from "../encode/scope";
import { markArena, releaseArena } from "../engine/arena";
import { TRUE } from "../engine/literal";
import { Structure } from "../structure";
import { Outcome, Search } from "./search";

const LEAST_LOT = 24;
/** Each lot encodes all earlier tasks again, so their number is limited. */
const MOST_LOTS = 200;
/** A lot may double so often before the attempt is given up. */
const MOST_DOUBLINGS = 4;
const DIVE_CONFLICTS = 30;
const LOT_CONFLICTS = 3000;
/** A lot may go in between the last so many tasks for each resource. */
const REACH_PER_RESOURCE = 10;
/** The place in time of the tasks that do not run yet. */
const LATEST = i32.MAX_VALUE - 1;

export class RollingHorizon {
  /** Whether it has offered a schedule or given up. */
  isOver: bool = false;
  private scope: Scope;
  /** The tasks in the order of their placing. A lot may end wherever `isClosed` says so. */
  private queue: Ints;
  private isClosed: StaticArray<bool>;
  private isInCondition: StaticArray<bool>;
  /** The lot, as places in the queue. */
  private first: i32 = 0;
  private end: i32 = 0;
  private doublings: i32 = 0;
  private search: Search | null = null;
  private arena: usize = 0;

  constructor(private structure: Structure) {
    const form = structure.form;
    this.scope = new Scope(form);
    this.queue = newInts(form.tasks.length);
    this.isClosed = new StaticArray<bool>(form.tasks.length + 1);
    this.isInCondition = new StaticArray<bool>(form.tasks.length);
    for (let i = 0; i < form.conditions.length; i++) {
      const terms = form.conditions[i].terms;
      for (let at = 0; at < terms.length; at++) {
        if (terms[at].kind !== TermKind.Variable && terms[at].kind !== TermKind.Holds)
          this.isInCondition[terms[at].index] = true;
      }
    }
    this.fillQueue();
  }

  /** While it is, nothing else may allocate. */
  get isInLot(): bool {
    return this.search !== null;
  }

  advance(): void {
    if (!this.search) this.open();
    const search = this.search!;
    const outcome = search.advance();
    if (outcome === Outcome.Paused) return;
    if (outcome === Outcome.AtRoot && search.solver.conflicts < LOT_CONFLICTS) {
      search.brancher.isDiving = search.brancher.isPunctual = search.solver.conflicts === 0;
      search.beginRound(DIVE_CONFLICTS, TRUE);
      return;
    }
    if (outcome === Outcome.Solved) this.accept(search);
    else this.retreat();
    this.search = null;
    releaseArena(this.arena);
  }

  /** By urgency, but each task brings its prerequisites along. */
  private fillQueue(): void {
    const tasks = this.structure.form.tasks;
    const prerequisites = this.structure.ties.prerequisites;
    const keys = newLongs(tasks.length);
    const dueStarts = this.structure.priorities.dueStarts;
    const isQueued = new StaticArray<bool>(tasks.length);
    for (let task = 0; task < tasks.length; task++)
      keys[task] = keyOf(dueStarts[task] + tasks[task].earliestStart, task);
    sortLongs(keys, keys.length);
    for (let at = 0, size = 0, next = 0; at < keys.length; at++) {
      if (!isQueued[<i32>keys[at]]) this.queue[size++] = <i32>keys[at];
      isQueued[<i32>keys[at]] = true;
      for (; next < size; next++) {
        for (let i = 0; i < prerequisites.ends[this.queue[next]]; i++) {
          const task = prerequisites.lists[this.queue[next]][i];
          if (!isQueued[task]) this.queue[size++] = task;
          isQueued[task] = true;
        }
      }
      this.isClosed[size] = true;
    }
    spend(300 * tasks.length);
  }

  private lotSize(): i32 {
    return max(LEAST_LOT, this.queue.length / MOST_LOTS) << this.doublings;
  }

  private open(): void {
    const scope = this.scope;
    const count = this.queue.length;
    this.end = min(count, max(this.end, this.first + this.lotSize()));
    while (!this.isClosed[this.end]) this.end++;
    for (let at = this.first; at < count; at++) scope.reference.modes[this.queue[at]] = NONE;
    for (let task = 0; task < count; task++)
      scope.reachFrom[task] = scope.reference.modes[task] === NONE ? LATEST : 0;
    scope.keepReference(Freedom.Frozen);
    let running = 0;
    while (running < count && scope.reference.modes[scope.order[running]] !== NONE) running++;
    const reach = running - this.lotSize() - REACH_PER_RESOURCE * this.structure.form.resources.length;
    const opening = reach > 0 ? scope.reachFrom[scope.order[reach]] : i32.MIN_VALUE;
    for (let at = this.first; at < this.end; at++) scope.setFree(this.queue[at], opening, i32.MAX_VALUE);
    for (let at = this.end; at < count; at++) {
      if (this.isInCondition[this.queue[at]]) scope.freedom[this.queue[at]] = Freedom.Pending;
    }
    scope.isPartial = this.end < count;
    this.arena = markArena();
    this.search = new Search(this.structure, scope, 1);
  }

  private accept(search: Search): void {
    search.model.read(this.scope.reference);
    this.first = this.end;
    this.doublings = max(0, this.doublings - 1);
    this.isOver = !this.scope.isPartial;
    if (this.isOver) offer(this.scope.reference);
  }

  private retreat(): void {
    this.isOver = this.doublings === MOST_DOUBLINGS;
    this.first = max(0, this.first - this.lotSize());
    while (this.first > 0 && !this.isClosed[this.first]) this.first--;
    this.doublings++;
    this.end += this.lotSize() >> 2;
  }
}
