// What launches need of the levels, and which need is not met.

import { Effect, levels, lineOf, Way } from "./plan";
import { grossNeed } from "./schedule";

export function needOf(effect: Effect, count: f64): f64 {
  return effect.during < 0 ? grossNeed(effect, count) : -effect.after * count;
}

/** The cycle from which the need must be there, for a launch at `latest`. */
export function neededAt(effect: Effect, latest: f64): f64 {
  // What is only borrowed comes back by itself, so it lacks only if it is never there.
  if (effect.after >= 0) return Infinity;
  return effect.during < 0 ? latest : latest + effect.span;
}

/** The first effect whose level has a maker and too little; else -1. */
export function firstLack(way: Way, count: f64, latest: f64): i32 {
  for (let i = 0; i < way.effects.length; i++) {
    const effect = way.effects[i];
    const need = needOf(effect, count);
    if (need <= 0 || levels[effect.level].makers.length === 0) continue;
    if (lineOf(effect.level).lowest(neededAt(effect, latest), Infinity) < need) return i;
  }
  return -1;
}
