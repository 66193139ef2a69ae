// Resources that any tasks may share while their units fit.

import { newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { ResourceKind } from "../../tasks/form";
import { constant, plus, TRUE } from "../engine/literal";
import { makeDecidable, newInteger, precede } from "../engine/post";
import { high, low } from "../engine/trail";
import { Load } from "../propagators/profile";
import { Timetable } from "../propagators/timetable";
import { fixedLadder } from "./logic";
import { Model, Use } from "./model";
import { keepApart } from "./orders";

export function encodeProfile(model: Model, index: i32): void {
  const resource = model.form.resources[index];
  const uses =
    resource.kind === ResourceKind.Pool && resource.absences.length === 0
      ? fenceIn(model, index)
      : model.uses[index];
  const loads: Array<Load> = [];
  let total: f64 = 0;
  for (let i = 0; i < uses.length; i++) {
    const interval = uses[i].interval;
    loads.push(new Load(interval.start, plus(interval.end, resource.gap), uses[i].units));
    makeDecidable(interval.start);
    makeDecidable(interval.end);
    total += <f64>uses[i].units.most;
  }
  for (let i = 0; i < resource.absences.length; i++) {
    const absence = resource.absences[i];
    if (absence.from >= model.horizon + resource.gap) break;
    const units = fixedLadder(min(absence.units, resource.capacity));
    loads.push(new Load(constant(absence.from), constant(absence.to), units));
    total += <f64>absence.units;
  }
  if (total > <f64>resource.capacity) new Timetable(loads, resource.capacity);
}

/** The uses near the free tasks. These stay clear of all others, which their chains already keep within the capacity. */
function fenceIn(model: Model, index: i32): Array<Use> {
  const scope = model.scope;
  const uses = model.uses[index];
  if (scope.isWhole) return uses;
  const gap = model.form.resources[index].gap;
  const opening = newInteger(0, model.horizon + gap);
  const closing = newInteger(0, model.horizon + gap);
  const near: Array<Use> = [];
  let hasFree = false;
  for (let i = 0; i < uses.length; i++) {
    const interval = uses[i].interval;
    if (interval.isFree) {
      precede(opening, interval.start, 0, uses[i].presence);
      precede(interval.end, closing, gap, uses[i].presence);
      hasFree = true;
    }
    if (<i64>scope.reachTo[interval.index] <= <i64>scope.openFrom - gap)
      precede(interval.end, opening, gap, TRUE);
    else if (<i64>scope.reachFrom[interval.index] >= <i64>scope.openTo + gap)
      precede(closing, interval.start, 0, TRUE);
    else near.push(uses[i]);
  }
  return hasFree ? near : [];
}

/** Order literals for the tasks that are too large to run side by side. They learn what times alone cannot. */
export function orderRivals(model: Model, index: i32): void {
  const resource = model.form.resources[index];
  const scope = model.scope;
  const uses = model.uses[index];
  for (let i = 0; i < uses.length; i++) {
    const a = uses[i].interval;
    if (!a.isFree) continue;
    spend(10 * uses.length);
    for (let j = 0; j < uses.length; j++) {
      const b = uses[j].interval;
      if ((b.isFree && j <= i) || uses[i].units.least + uses[j].units.least <= resource.capacity) continue;
      if (
        scope.reachTo[a.index] <= scope.reachFrom[b.index] ||
        scope.reachTo[b.index] <= scope.reachFrom[a.index]
      )
        continue;
      if (high(a.end) <= low(b.start) || high(b.end) <= low(a.start)) continue;
      keepApart(model, a, b, resource.gap, resource.gap);
    }
  }
}

/**
 * Each task that is not free follows those from which it takes over its units in the reference, the longest
 * idle first. That makes a partial order schedule (Policella, Cesta, Oddi and Smith, 2007).
 */
export function chainKeptTasks(model: Model, index: i32): void {
  if (model.scope.isWhole) return;
  const resource = model.form.resources[index];
  const uses = model.uses[index];
  const givers = newLongs(uses.length);
  let count = 0;
  for (let i = 0; i < uses.length; i++) {
    if (!uses[i].interval.isFree)
      givers[count++] = keyOf(model.scope.reference.ends[uses[i].interval.index], i);
  }
  sortLongs(givers, count);
  spend(60 * count);
  let giver: Use | null = null;
  for (let i = 0, next = 0, left = resource.capacity; i < uses.length; i++) {
    const taker = uses[i];
    for (let needed = taker.interval.isFree ? 0 : taker.units.least; needed > 0; ) {
      if (left === 0) {
        giver = uses[<i32>givers[next++]];
        left = giver.units.least;
      }
      if (giver) precede(giver.interval.end, taker.interval.start, resource.gap, TRUE);
      const taken = min(needed, left);
      needed -= taken;
      left -= taken;
    }
  }
}
