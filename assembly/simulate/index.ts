// The engine for classic models: dispatch by policy, replay, trimming, annealing and exact search.

import { Floats } from "../common/memory";
import { dispatchUntil, policy } from "./dispatch";
import { tallyRules } from "./outcome";
import { batchCount } from "./trace";

export { newFloats, newInts } from "../common/memory";
export { seedRandom } from "../common/random";
export { loadQueues } from "./agenda";
export { annealUntil, beginAnnealing } from "./anneal";
export { beginDispatch } from "./dispatch";
export { beginExact, exactEntries, exactEntryCount, exactUntil, setExactTarget } from "./exact";
export { loadLimits, loadProcesses, loadStocks, newLists } from "./network";
export { entriesOfRun, entryCount, nearsOverflow, scoreOfRun, settle } from "./outcome";
export { replay } from "./replay";
export { takeWork } from "./work";

export function dispatch(stop: f64): bool {
  return dispatchUntil(<i64>stop);
}

export function batchesLaunched(): i32 {
  return batchCount;
}

export function readPolicy(numbers: Floats, length: i32, spare: i32): void {
  policy.read(numbers, length, spare);
}

export function policyLength(): i32 {
  return policy.length;
}

/** With what each rule launched in the run that was last settled. */
export function writePolicy(numbers: Floats): void {
  tallyRules(policy);
  policy.write(numbers);
}
