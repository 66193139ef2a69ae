let spent: f64 = 0;

/** Counts steps of about ten nanoseconds. */
export function spend(steps: f64): void {
  spent += steps;
}

export function workDone(): f64 {
  return spent;
}
