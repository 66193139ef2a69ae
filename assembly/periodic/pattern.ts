// A timetable that repeats. Counts are rounded over several periods, the phases of a long period, so that
// rare recipes and fractions of a launch cost little: a recipe's last launch is left out in some phases.

import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { spend } from "../common/work";
import { Entries } from "./entries";
import { factory, Kind, Moment } from "./factory";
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

  get longPeriod(): f64 {
    return this.period * this.phases;
  }

  adopt(timetable: Timetable, counts: Floats, period: f64, phases: i32): void {
    const slots = this.slots;
    this.period = period;
    this.phases = phases;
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

  /** Whether the recipe's spare launch is made in this phase. Those that are, are evenly spread. */
  hasSpare(id: i32, phase: i32): bool {
    const spares = <i32>(<i64>this.counts[id] % this.phases);
    return (phase * spares) % this.phases < spares;
  }

  /** Sets, by stock, about what a period must start with to launch everything. */
  findNeeds(needs: Floats, levels: Floats): void {
    needs.fill(0);
    levels.fill(0);
    for (let at = 0; at < this.script.length; at++) {
      const slot = this.script[at] >> 2;
      const moment = this.script[at] & 3;
      const flows = this.slots.recipeOf(slot).flows;
      for (let i = 0; i < flows.length; i++) {
        const flow = flows[i];
        const id = flow.stock.id;
        if (flow.stock.isTool || flow.stock.kind === Kind.Counter) continue;
        if (moment === Moment.Launch) levels[id] -= flow.takes * this.slots.counts[slot];
        else if (moment === flow.givesAt) levels[id] += flow.gives * this.slots.counts[slot];
        needs[id] = max(needs[id], -levels[id]);
      }
      spend(8 * flows.length);
    }
  }
}
