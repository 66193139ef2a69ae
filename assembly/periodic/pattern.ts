// A timetable that repeats. Counts are rounded over several periods, the phases of a long period, so that
// rare recipes and fractions of a launch cost little: a recipe's last launch is left out in some phases.

import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { sliceIsOver, spend } from "../common/work";
import { Entries } from "./entries";
import { factory, Moment } from "./factory";
import { Timetable } from "./timetable";

export const MOST_PHASES = 8;

export class Pattern {
  period: f64 = 0;
  phases: i32 = 1;
  /** The entries of one period, which all end within it, and the order of their moments. */
  readonly slots: Entries = new Entries();
  readonly script: i32[] = [];
  /** By recipe: its launches in a long period. */
  readonly counts: Floats = newFloats(factory.recipes.length);
  /** By recipe: the slot with the launch that some phases leave out, or -1. */
  readonly spareSlots: Ints = newInts(factory.recipes.length);
  /** By stock: what a long period must start with, and what it adds. */
  readonly needs: Floats = newFloats(factory.stocks.length);
  readonly gains: Floats = newFloats(factory.stocks.length);
  private rehearsed: i32 = 0;

  get longPeriod(): f64 {
    return this.period * this.phases;
  }

  adopt(timetable: Timetable, counts: Floats, period: f64, phases: i32): void {
    const slots = this.slots;
    this.period = period;
    this.phases = phases;
    this.rehearsed = 0;
    this.needs.fill(0);
    this.gains.fill(0);
    slots.copy(timetable.entries);
    this.script.length = 0;
    for (let at = 0; at < timetable.script.length; at++) {
      // Tools need no watching: leaving launches out of a timetable cannot overload one.
      if ((timetable.script[at] & 3) !== Moment.Rested) this.script.push(timetable.script[at]);
    }
    for (let id = 0; id < counts.length; id++) this.counts[id] = counts[id];
    for (let slot = 0; slot < slots.length; slot++) {
      const id = slots.recipes[slot];
      this.spareSlots[id] = <i64>counts[id] % phases === 0 ? -1 : slot;
    }
    spend(40 * slots.length);
  }

  /** The phases that make a recipe's spare launch are evenly spread. */
  countOf(slot: i32, phase: i32): f64 {
    const id = this.slots.recipes[slot];
    if (this.spareSlots[id] !== slot) return this.slots.counts[slot];
    const spares = <i32>(<i64>this.counts[id] % this.phases);
    return this.slots.counts[slot] - <f64>((phase * spares) % this.phases >= spares);
  }

  /** Follows the stocks through a long period, to find `needs` and `gains`. True when it is done. */
  rehearse(): bool {
    const length = this.script.length;
    for (; this.rehearsed < this.phases * length; this.rehearsed++) {
      if (sliceIsOver()) return false;
      const step = this.script[this.rehearsed % length];
      this.follow(step >> 2, step & 3, this.countOf(step >> 2, this.rehearsed / length));
    }
    return true;
  }

  private follow(slot: i32, moment: Moment, count: f64): void {
    const flows = this.slots.recipeOf(slot).flows;
    for (let at = 0; at < flows.length; at++) {
      const flow = flows[at];
      const id = flow.stock.id;
      if (flow.stock.isTool) continue;
      if (moment === flow.givesAt) this.gains[id] += count * flow.gives;
      if (moment !== Moment.Launch) continue;
      this.gains[id] -= count * flow.takes;
      if (-this.gains[id] > this.needs[id] && !flow.stock.isSupply) this.needs[id] = -this.gains[id];
    }
    spend(4 + 4 * flows.length);
  }
}
