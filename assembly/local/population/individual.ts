import { copy, Ints, Longs, newInts, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { UNLIMITED } from "../../tasks/form";
import { ranksBefore } from "../../tasks/solution";
import { flexibleTasks, modes, TaskMode, tasks } from "./modes";

/** An activity list with modes, and the schedule that it gave. */
export class Individual {
  /** Every task after its predecessors. */
  order: Ints = newInts(tasks);
  /** By task: an index into the list of all modes. */
  modes: Ints = newInts(tasks);
  /** By task, padded to whole vectors. Both are 0 for a task that is left out. */
  starts: Ints = newInts((tasks + 3) & ~3);
  ends: Ints = newInts(tasks);
  makespan: i32 = 0;
  /** How far it is from valid, and then the objectives. */
  score: Longs;

  constructor(objectives: i32) {
    this.score = newLongs(1 + objectives).fill(UNLIMITED);
  }

  copyFrom(other: Individual): void {
    copy<i32>(this.order, other.order, tasks);
    copy<i32>(this.modes, other.modes, tasks);
    copy<i32>(this.starts, other.starts, tasks);
    copy<i32>(this.ends, other.ends, tasks);
    copy<i64>(this.score, other.score, this.score.length);
    this.makespan = other.makespan;
    spend(50 + (tasks >> 1));
  }

  modeOf(task: i32): TaskMode {
    return modes[this.modes[task]];
  }

  isValid(): bool {
    return this.score[0] === 0;
  }

  beats(other: Individual): bool {
    return ranksBefore(this.score, other.score);
  }

  /** Whether it has changed modes and shifted starts, summed, that come to at most `distance`. */
  isWithin(distance: f64, other: Individual): bool {
    const shifts = this.shiftsFrom(other);
    return shifts <= distance && shifts + this.modeChangesFrom(other) <= distance;
  }

  distanceTo(other: Individual): f64 {
    return this.shiftsFrom(other) + this.modeChangesFrom(other);
  }

  private shiftsFrom(other: Individual): f64 {
    const own = changetype<usize>(this.starts);
    const others = changetype<usize>(other.starts);
    let sums = f32x4.splat(0);
    for (let at: usize = 0, end = (<usize>tasks) << 2; at < end; at += 16) {
      const shifts = i32x4.abs(i32x4.sub(v128.load(own + at), v128.load(others + at)));
      sums = f32x4.add(sums, f32x4.convert_i32x4_s(shifts));
    }
    spend(10 + (tasks >> 2));
    const low = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
    return low + f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3);
  }

  private modeChangesFrom(other: Individual): f64 {
    let cycles: i64 = 0;
    for (let i = 0; i < flexibleTasks.length; i++) {
      const task = flexibleTasks[i];
      if (this.modes[task] !== other.modes[task])
        cycles += this.modeOf(task).duration + other.modeOf(task).duration;
    }
    spend(3 * flexibleTasks.length);
    return <f64>cycles;
  }
}
