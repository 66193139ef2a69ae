import { solve } from "../../../src/run/solve.js";

/** A repeatable solve, in which a search that fails is an error. */
export function solveWith(model, work) {
  const onWarning = (message) => {
    throw new Error(message);
  };
  return solve(model, { work, workers: 1, onWarning });
}
