import { Operation } from "../graph/node";
import { urgencies } from "./urgency";

/** How dispatching picks the next task. */
export class Rule {
  /**
   * From 0 to 1: the weight of urgency against an early start. Near 0 the schedule is a non-delay one,
   * and further up machines wait for urgent tasks.
   */
  foresight: f64 = 0;
  /** See `renewUrgencies` for both. */
  isPaced: bool = false;
  noise: f64 = 0;
  /** How much a mode's duration counts beside its end. */
  thrift: f64 = 1;
  /** A machine sends on at most so many tasks in a row that wait longer for another machine. */
  referrals: i32 = 1024;

  /** The lowest goes first. */
  rankOf(operation: Operation, start: i32): f64 {
    return (1 - this.foresight) * start - this.foresight * urgencies[operation.index];
  }
}
