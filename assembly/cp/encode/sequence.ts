// Machines and batch resources. Of any two tasks on one, either comes first or they share a batch.

import { newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Resource, ResourceKind } from "../../tasks/form";
import { Changeovers } from "../changeovers";
import { FALSE, from, Literal, not, TRUE } from "../engine/literal";
import { forbid, imply, newBoolean, precede, requireAny } from "../engine/post";
import { high, isTrue, low } from "../engine/trail";
import { both } from "./logic";
import { Model, Use } from "./model";
import { keepApart } from "./orders";

/** A literal about two uses, which implies that both are there. They are given by their places in a sequence. */
export class Pair {
  constructor(
    public first: i32,
    public second: i32,
    public literal: Literal,
  ) {}
}

export class Sequence {
  resource: Resource;
  /** Sorted by the beginning of their reach. */
  uses: Array<Use> = [];
  /** Where set-ups need them: the pairs whose first may come directly before their second. */
  successions: Array<Pair> | null = null;
  /** The pairs that may share a batch. */
  mates: Array<Pair> = [];
  private changeovers: Changeovers;
  /** While one use is related to the kept tasks in turn: the literals that it is before, and after, the last of them. */
  private isBeforeLast: Literal = FALSE;
  private isAfterLast: Literal = TRUE;

  constructor(
    private model: Model,
    index: i32,
  ) {
    this.resource = model.form.resources[index];
    this.changeovers = model.structure.changeovers[index];
    if (this.changeovers.needsSuccessors(model.cost !== null)) this.successions = [];
    const uses = model.uses[index];
    const keys = newLongs(uses.length);
    for (let i = 0; i < uses.length; i++) keys[i] = keyOf(model.scope.reachFrom[uses[i].interval.index], i);
    sortLongs(keys, keys.length);
    for (let i = 0; i < uses.length; i++) this.uses.push(uses[<i32>keys[i]]);
    spend(300 + 60 * uses.length);
  }

  /** Relates a use to the later ones, except those that follow it by way of a third. */
  orderFrom(first: i32): void {
    const scope = this.model.scope;
    const a = this.uses[first];
    imply(a.presence, from(a.interval.start, this.changeovers.leastBefore(a.interval.task)));
    this.isBeforeLast = FALSE;
    this.isAfterLast = TRUE;
    let barrier = i32.MAX_VALUE;
    for (let second = first + 1; second < this.uses.length; second++) {
      const b = this.uses[second];
      const reachFrom = scope.reachFrom[b.interval.index];
      if (reachFrom >= barrier) break;
      if (reachFrom < scope.reachTo[a.interval.index]) {
        this.relate(first, second);
      } else {
        this.putBefore(first, second);
        if (isTrue(b.presence)) barrier = min(barrier, scope.reachTo[b.interval.index]);
      }
    }
  }

  private relate(first: i32, second: i32): void {
    const a = this.uses[first];
    const b = this.uses[second];
    spend(60);
    if (!a.interval.isFree && !b.interval.isFree) {
      this.join(first, second, TRUE);
      return;
    }
    const mayShare = this.mayShare(a, b);
    if (!mayShare && !this.mayPrecede(b, a)) {
      this.putBefore(first, second);
    } else if (!mayShare && !this.mayPrecede(a, b)) {
      this.putBefore(second, first);
    } else if (!mayShare && isTrue(a.presence) && isTrue(b.presence)) {
      const order = keepApart(this.model, a.interval, b.interval, this.delay(a, b), this.delay(b, a));
      this.noteSuccession(first, second, order);
      this.noteSuccession(second, first, not(order));
      this.keepTransitive(b, order, not(order));
    } else {
      this.chooseRelation(first, second, mayShare);
    }
  }

  private chooseRelation(first: i32, second: i32, mayShare: bool): void {
    const a = this.uses[first];
    const b = this.uses[second];
    const options: Array<Literal> = [newBoolean(), newBoolean(), mayShare ? newBoolean() : FALSE];
    for (let i = 0; i < options.length; i++) {
      imply(options[i], a.presence);
      imply(options[i], b.presence);
      forbid(options[i], options[(i + 1) % options.length]);
    }
    this.orderWhere(first, second, options[0]);
    this.orderWhere(second, first, options[1]);
    this.keepTransitive(b, options[0], options[1]);
    if (mayShare) this.join(first, second, options[2]);
    options.push(not(a.presence));
    options.push(not(b.presence));
    requireAny(options);
  }

  /** Bounds would only show this after a conflict. */
  private keepTransitive(other: Use, isBefore: Literal, isAfter: Literal): void {
    if (other.interval.isFree) return;
    imply(this.isBeforeLast, isBefore);
    imply(isAfter, this.isAfterLast);
    this.isBeforeLast = isBefore;
    this.isAfterLast = isAfter;
  }

  private putBefore(first: i32, second: i32): void {
    const a = this.uses[first];
    const b = this.uses[second];
    if (!this.successions && high(a.interval.end) + this.delay(a, b) <= low(b.interval.start)) return;
    this.orderWhere(first, second, both(a.presence, b.presence));
  }

  private orderWhere(first: i32, second: i32, literal: Literal): void {
    const a = this.uses[first];
    const b = this.uses[second];
    precede(a.interval.end, b.interval.start, this.delay(a, b), literal);
    this.noteSuccession(first, second, literal);
  }

  private noteSuccession(first: i32, second: i32, literal: Literal): void {
    const successions = this.successions;
    if (successions) successions.push(new Pair(first, second, literal));
  }

  private join(first: i32, second: i32, literal: Literal): void {
    const a = this.uses[first].interval;
    const b = this.uses[second].interval;
    precede(a.start, b.start, 0, literal);
    precede(b.start, a.start, 0, literal);
    precede(a.end, b.end, 0, literal);
    precede(b.end, a.end, 0, literal);
    this.mates.push(new Pair(first, second, literal));
  }

  private mayPrecede(a: Use, b: Use): bool {
    return low(a.interval.end) + this.delay(a, b) <= high(b.interval.start);
  }

  private mayShare(a: Use, b: Use): bool {
    if (this.resource.kind !== ResourceKind.Batch || a.interval.task.family !== b.interval.task.family)
      return false;
    if (a.fewestUnits() + b.fewestUnits() > this.resource.capacity) return false;
    return low(a.interval.start) <= high(b.interval.start) && low(b.interval.start) <= high(a.interval.start);
  }

  private delay(a: Use, b: Use): i32 {
    return this.changeovers.leastBetween(a.interval.task, b.interval.task);
  }
}
