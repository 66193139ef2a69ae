import { Ints, newInts, reserve } from "../common/memory";
import { spend } from "../common/work";
import { Entries } from "./entries";
import { Recipe } from "./factory";

/** Writes a replay down. A track is a launch that comes round regularly; it is one entry while its count holds. */
export class Tracks {
  private schedule: Entries = new Entries();
  /** By track: the entry that is going on, or -1. */
  private open: Ints = newInts(0);
  private length: i32 = 0;

  begin(schedule: Entries, length: i32): void {
    this.schedule = schedule;
    this.length = length;
    this.open = reserve<i32>(this.open, length).fill(-1);
  }

  countOf(track: i32): f64 {
    return this.open[track] < 0 ? 0 : this.schedule.counts[this.open[track]];
  }

  /** From `cycle` on the track has another count, which may be 0. */
  change(track: i32, recipe: Recipe, cycle: f64, count: f64, span: f64, every: f64): void {
    this.close(track, cycle);
    if (count === 0) return;
    this.open[track] = this.schedule.add(recipe, cycle, count, span);
    this.schedule.every[this.open[track]] = every;
    spend(40);
  }

  /** Nothing is launched from `cycle` on. */
  closeAll(cycle: f64): void {
    for (let track = 0; track < this.length; track++) this.close(track, cycle);
    spend(8 * this.length);
  }

  private close(track: i32, cycle: f64): void {
    const schedule = this.schedule;
    const entry = this.open[track];
    if (entry < 0) return;
    schedule.times[entry] = <f64>(<i64>(cycle - 1 - schedule.cycles[entry]) / <i64>schedule.every[entry] + 1);
    this.open[track] = -1;
  }
}
