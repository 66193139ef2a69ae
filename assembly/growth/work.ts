/** Steps of about ten nanoseconds since the host last asked. */
export let work: f64 = 0;

export function spend(steps: f64): void {
  work += steps;
}

export function takeWork(): f64 {
  const done = work;
  work = 0;
  return Math.ceil(done);
}
