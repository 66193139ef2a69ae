import type { Process } from "../../model/model.js";
import { type Cause, endsTooLate, MAX_EXACT } from "../faults.js";
import { broken } from "./jobs.js";
import { type Breach, firstBreach, type Run } from "./runs.js";

/** The first of a process's runs that is mistimed or one too many. */
export function processBreach(process: Process, runs: Run[], horizon: number): Breach | undefined {
  const { name, earliestStart = 0, latestEnd = Infinity, fixedStart } = process;
  const most = process.runs?.max ?? Infinity;
  let launched = 0;
  return firstBreach(runs, ({ start, end, job }) => {
    launched += job.count;
    if (start < earliestStart)
      return broken("earliestStart", `it may not start before cycle ${earliestStart}`);
    if (start !== (fixedStart ?? start)) return broken("fixedStart", `it must start at cycle ${fixedStart}`);
    if (end > latestEnd) return broken("latestEnd", `it ends at cycle ${end}, and must end by ${latestEnd}`);
    if (end > Math.min(horizon, MAX_EXACT)) return endsTooLate(end, horizon);
    if (launched > most)
      return broken("runs", `this is launch ${launched} of ${name}, and the most is ${most}`);
    return undefined;
  });
}

export function tooFewRuns({ name, runs: range }: Process, runs: Run[]): Cause | undefined {
  const launched = runs.reduce((total, { job }) => total + job.count, 0);
  if (launched >= (range?.min ?? 0)) return undefined;
  return broken("runs", `${name} has ${launched} of at least ${range?.min} launches`);
}
