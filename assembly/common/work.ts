/** Engines count simple operations and never read a clock. So many make one step of work. */
const OPERATIONS_PER_STEP = 7;

let spent = 0;
let allowed = 0;

export function beginSlice(work: i32): void {
  spent = 0;
  allowed = work * OPERATIONS_PER_STEP;
}

export function spend(operations: i32): void {
  spent += operations;
}

export function sliceIsOver(): bool {
  return spent >= allowed;
}

export function workDone(): i32 {
  return spent / OPERATIONS_PER_STEP;
}
