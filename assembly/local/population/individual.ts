import { copy, Ints, Longs, newInts, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { UNLIMITED } from "../../tasks/form";
import { ranksBefore } from "../../tasks/solution";
import { flexibleTasks, modes, TaskMode, tasks } from "./modes";

/** Starts are compared so many at a time. */
const BLOCK = 16;

/** An activity list with modes, and the schedule that it gave. */
export class Individual {
  /** Every task after its predecessors. */
  order: Ints = newInts(tasks);
  /** By task: an index into the list of all modes. */
  modes: Ints = newInts(tasks);
  /** By task, padded to whole blocks. Both are 0 for a task that is left out. */
  starts: Ints = newInts((tasks + BLOCK - 1) & -BLOCK);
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
    const shifts = this.shiftsFrom(other, distance);
    return shifts <= distance && shifts + this.modeChangesFrom(other) <= distance;
  }

  distanceTo(other: Individual): f64 {
    return this.shiftsFrom(other, Infinity) + this.modeChangesFrom(other);
  }

  /** It stops counting once the sum is past `enough`. */
  private shiftsFrom(other: Individual, enough: f64): f64 {
    const own = changetype<usize>(this.starts);
    const others = changetype<usize>(other.starts);
    let sum: f64 = 0;
    for (let at = (<usize>this.starts.length) << 2; at > 0 && sum <= enough; ) {
      at -= BLOCK << 2;
      const low = f32x4.add(shiftsAt(own + at, others + at), shiftsAt(own + at + 16, others + at + 16));
      const high = f32x4.add(
        shiftsAt(own + at + 32, others + at + 32),
        shiftsAt(own + at + 48, others + at + 48),
      );
      sum += sumOfLanes(f32x4.add(low, high));
      spend(6);
    }
    return sum;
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

function shiftsAt(own: usize, others: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.abs(i32x4.sub(v128.load(own), v128.load(others))));
}

function sumOfLanes(lanes: v128): f32 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return low + f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3);
}
