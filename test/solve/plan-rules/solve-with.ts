import { solve } from "../../../src/run/solve.js";

/** Generated models make the slips that people do. */
const SLIP = /^(nothing makes|the schedule never launches|no process uses)/;

/** A repeatable solve, in which a search that fails is an error. */
export function solveWith(model, work) {
  const onWarning = (message) => {
    if (!SLIP.test(message)) throw new Error(message);
  };
  return solve(model, { work, workers: 1, onWarning });
}
