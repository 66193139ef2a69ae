import type { Problem } from "../../src/compile/flows/problem.js";
import type { Candidate } from "../../src/run/batches.js";
import { finish } from "../../src/run/steps.js";
import { Simulator } from "../../src/wasm/simulator.js";

/** See `Rule` in assembly/simulate/nodes.ts. */
const UNLIMITED = {
  process: 0,
  from: 0,
  until: Infinity,
  quota: Infinity,
  lead: Infinity,
  reserve: 0,
  share: 1,
  pace: 0,
};

/** The core's event loop, under rules that are given by rank. */
export class Dispatcher extends Simulator {
  run(
    policy: Partial<typeof UNLIMITED>[],
    { maxBatches = 10_000, detectsPeriods = true, trims = true } = {},
  ): void {
    const rules = policy.flatMap((rule) => Object.values({ ...UNLIMITED, ...rule }));
    this.exports.runRules(this.putFloats(rules), maxBatches, detectsPeriods, trims);
    finish(this.steps());
  }
}

export function dispatch(
  problem: Problem,
  ...settings: Parameters<Dispatcher["run"]>
): Candidate | undefined {
  const dispatcher = new Dispatcher(problem);
  dispatcher.run(...settings);
  dispatcher.exports.reportRun();
  return dispatcher.best();
}
