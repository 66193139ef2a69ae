import { TaskMode } from "../modes";

/** What the tasks placed so far have left of one resource or reservoir. Times run in the direction of the pass. */
export abstract class Timeline {
  /** Removes every task. */
  abstract reset(): void;

  /** `start` if the claim fits there, or else a later cycle before which it does not. */
  abstract fit(claim: Claim, start: i32, length: i32): i32;

  abstract take(claim: Claim, start: i32, end: i32): void;

  /** After a forward pass: how far the rules are broken that `fit` cannot keep. */
  faults(): f64 {
    return 0;
  }
}

/** What one mode asks of one timeline. */
export class Claim {
  /** The units held, or the quantity taken at the start. */
  takes: i64 = 0;
  /** The quantity given at the end. */
  gives: i64 = 0;
  family: i32 = 0;

  constructor(
    public timeline: Timeline,
    public mode: TaskMode,
  ) {}
}
