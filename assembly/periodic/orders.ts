// What a timetable is to launch, in which lots, and at what pace.

import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { Shifts } from "./calendar";
import { factory, Recipe } from "./factory";

export class Orders {
  /** By recipe: its launches in all, */
  readonly totals: Floats = newFloats(factory.recipes.length);
  /** how many of them start together, */
  readonly gangs: Floats = newFloats(factory.recipes.length);
  /** how many fall due together, */
  readonly lots: Floats = newFloats(factory.recipes.length);
  /** the cycles over which the lots fall due, */
  readonly firstDue: Floats = newFloats(factory.recipes.length);
  readonly lastDue: Floats = newFloats(factory.recipes.length);
  /** and the cycle by which a launch must end. */
  readonly deadlines: Floats = newFloats(factory.recipes.length);
  /** By recipe: it waits until nothing else can be launched. */
  readonly isDeferred: Ints = newInts(factory.recipes.length);
  /** By stock: whether it can hold a launch back, and its level at the start. */
  readonly isHeeded: Ints = newInts(factory.stocks.length);
  readonly levels: Floats = newFloats(factory.stocks.length);
  /** A pattern has an entry for each gang. Otherwise a lot is one entry, whose gangs follow each other. */
  isPattern: bool = false;
  /** By this share of the time a lot may start before it is due: 1 for no pacing. */
  haste: f64 = 0;
  /** From this cycle on, nothing waits for its lot to be full. */
  lastCall: f64 = Infinity;
  mostEntries: i32 = 0;

  /** The cycles between two lots of the recipe. */
  interval(id: i32): f64 {
    return ((this.lastDue[id] - this.firstDue[id]) * this.lots[id]) / this.totals[id];
  }

  /** When the next launch is due, after `done`. */
  due(id: i32, done: f64): f64 {
    return this.firstDue[id] + floor(done / this.lots[id]) * this.interval(id);
  }

  /** When it may start. The pace is kept in working time. */
  release(recipe: Recipe, done: f64): f64 {
    const cycle = (1 - this.haste) * (this.due(recipe.id, done) - this.firstDue[recipe.id]);
    const shifts = narrowestShifts(recipe);
    return floor(shifts ? shifts.cycleAfter(cycle * shifts.share) : cycle);
  }
}

function narrowestShifts(recipe: Recipe): Shifts | null {
  let narrowest: Shifts | null = null;
  for (let at = 0; at < recipe.timed.length; at++) {
    const calendar = recipe.timed[at].stock.calendar;
    const shifts = calendar ? calendar.shifts : null;
    if (shifts !== null && (narrowest === null || shifts.share < narrowest.share)) narrowest = shifts;
  }
  return narrowest;
}
