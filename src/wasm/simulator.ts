import type { Problem } from "../compile/flows/problem.js";
import { FlowEngine, type Loading } from "./flow-engine.js";
import { base64 } from "./generated/release/simulate.js";
import type { Pointer } from "./instance.js";

/** See assembly/simulate/index.ts. */
interface Jobs {
  searchPolicies(lane: number): void;
  searchExactly(): void;
  tidyInjected(): void;
  findRay(): void;
  planHorizon(maxLaunches: number): void;
  findRates(): void;
  runRules(rules: Pointer, maxBatches: number, detectsPeriods: boolean, trims: boolean): void;
  reportRun(): void;
  batchesLaunched(): number;
  findings(): Pointer;
  rayProcesses(): Pointer;
}

/** Stocks are -1, and the horizon NaN, where there is none. */
interface Findings {
  unboundedGoal: number;
  plannedHorizon: number;
  goalPerCycle: number;
  bottleneck: number;
}

export class Simulator extends FlowEngine<Jobs> {
  constructor(problem: Problem, loading: Loading = {}) {
    super(base64, problem, loading);
  }

  get findings(): Findings {
    const [unboundedGoal, plannedHorizon, goalPerCycle, bottleneck] = this.floats(this.exports.findings());
    return { unboundedGoal, plannedHorizon, goalPerCycle, bottleneck };
  }
}
