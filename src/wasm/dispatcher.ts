import type { Problem } from "../compile/flows/problem.js";
import type { Batches } from "../run/batches.js";
import { SLICE, type Steps } from "../run/steps.js";
import { FlowEngine } from "./flow-engine.js";

/** When, and how many times, a process is launched. Left out, nothing holds it back. */
export interface Rule {
  process: number;
  from?: number;
  until?: number;
  /** The most launches in all. */
  quota?: number;
  /** Launch only while a product is less than this many launches ahead of its largest need. */
  lead?: number;
  /** Leave enough of what it uses up for this many more launches. */
  reserve?: number;
  /** The fraction, rounded up, that is taken of the launches possible. */
  share?: number;
  /** Launch number n, counted from 0, comes no sooner than `from` + n x `pace`; `from` may be negative. */
  pace?: number;
  /** In a policy read back from a run: the launches that survived trimming. */
  kept?: number;
}

/** Rules by rank: when two want the same stock, the earlier one has it. */
export type Policy = readonly Rule[];

interface RunOptions {
  /** Launching stops after this many batches. */
  maxBatches: number;
  /** Skip ahead when the state repeats. Default true. */
  detectsPeriods?: boolean;
  /** Drop the launches that serve no goal. Default true. */
  trims?: boolean;
}

/** Numbers to a rule across the boundary. */
const RULE = 9;
/** To carry one rule in or out. */
const RULE_WORK = 30;
/** The room that annealing has for rules of its own. */
const SPARE_RULES = 24;
const ANNEALING_PAUSES = ["outOfWork", "improved", "cooled"] as const;

/** The core's event loop, and the annealing of its policies. Its getters tell of the last run. */
export class Dispatcher {
  /** False only when trimming is known to have found nothing to drop. */
  hasTrimmed = true;
  private readonly engine: FlowEngine;

  constructor(problem: Problem, leadTimes?: Float64Array, seed = 0) {
    this.engine = new FlowEngine(problem, leadTimes);
    this.engine.exports.seedRandom(seed);
  }

  *run(policy: Policy, { maxBatches, detectsPeriods = true, trims = true }: RunOptions): Steps {
    const { exports } = this.engine;
    yield RULE_WORK * policy.length;
    this.load(policy);
    exports.beginDispatch(maxBatches, detectsPeriods);
    while (!exports.dispatch(SLICE)) yield exports.takeWork();
    this.hasTrimmed = Boolean(exports.settle(trims));
    yield exports.takeWork() + RULE_WORK * policy.length + 200;
  }

  /** Anneals from the last run, and calls on `improved` each time the last run is the round's best. */
  *anneal(trials: number, temperature: number, maxBatches: number, improved: () => Steps): Steps {
    const { exports } = this.engine;
    this.hasTrimmed = true;
    exports.beginAnnealing(trials, temperature, maxBatches);
    for (;;) {
      const pause = ANNEALING_PAUSES[exports.annealUntil(SLICE)];
      yield exports.takeWork() + 100;
      if (pause === "cooled") return;
      if (pause === "improved") yield* improved();
    }
  }

  get score(): number[] {
    return this.engine.score();
  }

  get batches(): Batches {
    return this.engine.batches();
  }

  /** Before trimming, and with repeats counted once. */
  get batchesLaunched(): number {
    return this.engine.exports.batchesLaunched();
  }

  get nearsOverflow(): boolean {
    return Boolean(this.engine.exports.nearsOverflow());
  }

  get policy(): Required<Rule>[] {
    const { engine } = this;
    const length = engine.exports.policyLength();
    const pointer = engine.borrow(length * RULE);
    engine.exports.writePolicy(pointer);
    const numbers = engine.floats(pointer);
    const rules: Required<Rule>[] = [];
    for (let at = 0; at < length * RULE; at += RULE) {
      rules.push({
        process: numbers[at],
        from: numbers[at + 1],
        until: numbers[at + 2],
        quota: numbers[at + 3],
        lead: numbers[at + 4],
        reserve: numbers[at + 5],
        share: numbers[at + 6],
        pace: numbers[at + 7],
        kept: numbers[at + 8],
      });
    }
    return rules;
  }

  private load(policy: Policy): void {
    const { engine } = this;
    const pointer = engine.borrow(policy.length * RULE);
    const numbers = engine.floats(pointer);
    policy.forEach((rule, rank) => {
      const at = rank * RULE;
      numbers[at] = rule.process;
      numbers[at + 1] = rule.from ?? 0;
      numbers[at + 2] = rule.until ?? Infinity;
      numbers[at + 3] = rule.quota ?? Infinity;
      numbers[at + 4] = rule.lead ?? Infinity;
      numbers[at + 5] = rule.reserve ?? 0;
      numbers[at + 6] = rule.share ?? 1;
      numbers[at + 7] = rule.pace ?? 0;
    });
    const room = Math.max(policy.length, engine.problem.delays.length + SPARE_RULES);
    engine.exports.readPolicy(pointer, policy.length, room - policy.length);
  }
}
