// The linear conditions on modes, and a random walk that mends them.

import { Ints, Longs, newFloats, newInts, newLongs } from "../../common/memory";
import { chance, randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { Condition, Form, NONE, Term, TermKind } from "../../tasks/form";
import { appeals } from "./effort";
import { firstMode, modeCount, modes, otherMode, skipMode, tasks } from "./modes";

/** A repair passes over the broken conditions so often, and tries so many changes for each of their terms. */
const ROUNDS = 6;
const TRIES = 4;
/** From the second round on, the chance that a broken condition is helped at the expense of others. */
const WALK = 0.3;

let conditions = new StaticArray<Condition>(0);
let sums: Longs = newLongs(0);
/** Positive where the upper limit binds, and negative where the lower does. */
let multipliers = newFloats(0);
/** The entries of mode `i` are those from `offsets[i]` up to `offsets[i + 1]`. */
let offsets = newInts(0);
let entryConditions = newInts(0);
let entryWeights = newLongs(0);

export function prepareBudgets(form: Form): void {
  conditions = form.conditions;
  sums = newLongs(conditions.length);
  multipliers = newFloats(conditions.length);
  offsets = newInts(modes.length + 1);
  forEachEntry((mode: i32): void => {
    offsets[mode]++;
  });
  for (let mode = 0; mode < modes.length; mode++) offsets[mode + 1] += offsets[mode];
  entryConditions = newInts(offsets[modes.length]);
  entryWeights = newLongs(offsets[modes.length]);
  forEachEntry((mode: i32, condition: i32, weight: i64): void => {
    const entry = --offsets[mode];
    entryConditions[entry] = condition;
    entryWeights[entry] = weight;
  });
}

/** The modes that a term counts are `firstCounted(term)` up to this. */
export function lastCounted(term: Term): i32 {
  if (term.kind === TermKind.InMode) return firstCounted(term) + 1;
  return firstMode[term.index + 1] - (skipMode(term.index) === NONE ? 0 : 1);
}

export function firstCounted(term: Term): i32 {
  return firstMode[term.index] + (term.kind === TermKind.InMode ? term.mode : 0);
}

/** Takes up these modes, and changes some to meet the conditions. At first it spares the task `kept`. */
export function meetBudgets(chosen: Ints, kept: i32): void {
  if (conditions.length === 0) return;
  takeUp(chosen);
  for (let round = 0; round < ROUNDS && budgetFaults() > 0; round++) {
    for (let condition = 0; condition < conditions.length; condition++) {
      if (excessOf(condition) === 0) continue;
      mend(chosen, condition, round < ROUNDS / 2 ? kept : NONE, round);
    }
  }
}

/** How far the sums are outside their limits. */
export function budgetFaults(): f64 {
  let faults: f64 = 0;
  for (let condition = 0; condition < conditions.length; condition++) faults += excessOf(condition);
  spend(4 * conditions.length);
  return faults;
}

/** Takes the mode, unless that adds to the faults. */
export function switchMode(chosen: Ints, mode: i32): bool {
  const task = modes[mode].task;
  if (exchange(chosen[task], mode) > 0) {
    exchange(mode, chosen[task]);
    return false;
  }
  chosen[task] = mode;
  return true;
}

/** A subgradient step at these modes. A sum that is far off changes the charge of a mode by about `step`. */
export function stepMultipliers(chosen: Ints, step: f64): void {
  takeUp(chosen);
  for (let condition = 0; condition < conditions.length; condition++) {
    const limits = conditions[condition];
    const terms = limits.terms;
    let squares: f64 = 1;
    for (let i = 0; i < terms.length; i++) squares += <f64>terms[i].weight * <f64>terms[i].weight;
    const above = multipliers[condition] + (step / squares) * <f64>(sums[condition] - limits.max);
    const below = multipliers[condition] + (step / squares) * <f64>(sums[condition] - limits.min);
    multipliers[condition] = max(0, above) + min(0, below);
    spend(10 + 6 * terms.length);
  }
}

/** What the mode takes of the budgets, in their multipliers. */
export function chargeOf(mode: i32): f64 {
  let total: f64 = 0;
  for (let entry = offsets[mode]; entry < offsets[mode + 1]; entry++) {
    total += multipliers[entryConditions[entry]] * <f64>entryWeights[entry];
  }
  return total;
}

function takeUp(chosen: Ints): void {
  sums.fill(0);
  for (let task = 0; task < tasks; task++) {
    const mode = chosen[task];
    for (let entry = offsets[mode]; entry < offsets[mode + 1]; entry++) {
      sums[entryConditions[entry]] += entryWeights[entry];
    }
    spend(4 + 3 * (offsets[mode + 1] - offsets[mode]));
  }
}

function mend(chosen: Ints, condition: i32, kept: i32, round: i32): void {
  const isSelfish = round > 0 && chance(WALK);
  const terms = conditions[condition].terms;
  for (let tries = TRIES * terms.length; tries > 0 && excessOf(condition) > 0; tries--) {
    const task = terms[randomBelow(terms.length)].index;
    spend(20);
    if (task === kept || modeCount(task) === 1) continue;
    const mode = otherMode(chosen[task]);
    if (round === 0 && !appeals(modes[chosen[task]], modes[mode])) continue;
    const before = excessOf(condition);
    const harm = exchange(chosen[task], mode);
    if (excessOf(condition) < before && (harm <= 0 || isSelfish)) chosen[task] = mode;
    else exchange(mode, chosen[task]);
  }
}

/** Gives the rise in the faults. */
function exchange(from: i32, to: i32): f64 {
  return charge(from, -1) + charge(to, 1);
}

function charge(mode: i32, times: i64): f64 {
  let rise: f64 = 0;
  for (let entry = offsets[mode]; entry < offsets[mode + 1]; entry++) {
    const condition = entryConditions[entry];
    rise -= excessOf(condition);
    sums[condition] += times * entryWeights[entry];
    rise += excessOf(condition);
  }
  spend(5 + 8 * (offsets[mode + 1] - offsets[mode]));
  return rise;
}

function excessOf(condition: i32): f64 {
  const limits = conditions[condition];
  return <f64>max(0, max(limits.min - sums[condition], sums[condition] - limits.max));
}

function forEachEntry(visit: (mode: i32, condition: i32, weight: i64) => void): void {
  for (let condition = 0; condition < conditions.length; condition++) {
    const terms = conditions[condition].terms;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      for (let mode = firstCounted(term); mode < lastCounted(term); mode++)
        visit(mode, condition, term.weight);
    }
  }
}
