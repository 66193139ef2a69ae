/** Estimated nanoseconds since the slice began. The engine never reads a clock. */
let spent = 0;
let allowed = 0;

export function beginSlice(work: i32): void {
  spent = 0;
  allowed = work * 10;
}

export function spend(nanoseconds: i32): void {
  spent += nanoseconds;
}

export function sliceIsOver(): bool {
  return spent >= allowed;
}

export function workDone(): i32 {
  return spent / 10;
}
