// The launches that led to each state: a tree, whose dead branches are used again.

import { Process } from "../model";

export class Launch {
  previous: Launch | null = null;
  /** The states and later launches that point here. */
  holders: i32 = 0;
  process: i32 = 0;
  cycle: i32 = 0;
  finish: i32 = 0;
  count: f64 = 0;
}

let unused: Launch | null = null;

/** A launch after `previous`, held once. */
export function extend(previous: Launch | null, process: Process, cycle: i32, count: f64): Launch {
  let launch = unused;
  if (launch) unused = launch.previous;
  else launch = new Launch();
  if (previous) previous.holders++;
  launch.previous = previous;
  launch.holders = 1;
  launch.process = process.index;
  launch.cycle = cycle;
  launch.finish = cycle + process.delay;
  launch.count = count;
  return launch;
}

export function release(launch: Launch | null): void {
  while (launch && --launch.holders === 0) {
    const previous = launch.previous;
    launch.previous = unused;
    unused = launch;
    launch = previous;
  }
}
