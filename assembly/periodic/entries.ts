import { Floats, Ints, newFloats, newInts, reserve } from "../common/memory";
import { MOST_ENTRIES } from "./design";
import { factory, Recipe } from "./factory";

/** A schedule, in the order of first cycles: `counts` launches at once, `times` times, `every` cycles apart. */
export class Entries {
  length: i32 = 0;
  recipes: Ints = newInts(0);
  cycles: Floats = newFloats(0);
  counts: Floats = newFloats(0);
  every: Floats = newFloats(0);
  times: Floats = newFloats(0);
  /** From a launch to its results. */
  spans: Floats = newFloats(0);
  setupCost: f64 = 0;

  clear(): void {
    this.length = 0;
    this.setupCost = 0;
  }

  /** Adds an entry that happens once, and returns its number. */
  add(recipe: Recipe, cycle: f64, count: f64, span: f64): i32 {
    const entry = this.length++;
    if (entry === this.recipes.length) this.grow();
    this.recipes[entry] = recipe.id;
    this.cycles[entry] = cycle;
    this.counts[entry] = count;
    this.every[entry] = 0;
    this.times[entry] = 1;
    this.spans[entry] = span;
    return entry;
  }

  copy(other: Entries): void {
    this.clear();
    this.setupCost = other.setupCost;
    for (let from = 0; from < other.length; from++) {
      const entry = this.add(other.recipeOf(from), other.cycles[from], other.counts[from], other.spans[from]);
      this.every[entry] = other.every[from];
      this.times[entry] = other.times[from];
    }
  }

  recipeOf(entry: i32): Recipe {
    return factory.recipes[this.recipes[entry]];
  }

  lastCycle(entry: i32): f64 {
    return this.cycles[entry] + (this.times[entry] - 1) * this.every[entry];
  }

  /** How often the entry has happened by `cycle`. */
  timesBy(entry: i32, cycle: f64): f64 {
    if (cycle < this.cycles[entry] || this.times[entry] === 0) return 0;
    if (cycle >= this.lastCycle(entry)) return this.times[entry];
    return <f64>(<i64>(cycle - this.cycles[entry]) / <i64>this.every[entry]) + 1;
  }

  /** Memory is never freed, so a long schedule takes all that it may need at once. */
  private grow(): void {
    const room = this.length > MOST_ENTRIES / 16 ? max(this.length, MOST_ENTRIES) : this.length;
    this.recipes = reserve<i32>(this.recipes, room);
    this.cycles = reserve<f64>(this.cycles, room);
    this.counts = reserve<f64>(this.counts, room);
    this.every = reserve<f64>(this.every, room);
    this.times = reserve<f64>(this.times, room);
    this.spans = reserve<f64>(this.spans, room);
  }
}
