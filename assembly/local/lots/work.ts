let spent: f64 = 0;

/** The host's units of work, ten nanoseconds each, in one step. */
const STEP: f64 = 2.2;

/** A step is about one search of a short timeline. */
export function spend(steps: f64): void {
  spent += steps;
}

export function workDone(): f64 {
  return spent * STEP;
}
