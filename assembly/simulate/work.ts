/** Steps of about ten nanoseconds. The core counts these and never reads a clock. */
export let work: i64 = 0;

export function spend(steps: i32): void {
  work += steps;
}

/** The work since the last call. */
export function takeWork(): f64 {
  const done = work;
  work = 0;
  return <f64>done;
}
