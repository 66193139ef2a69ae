// The calls that every engine for configs answers. Their other side is assembly/simulate/incumbent.ts.

import type { Problem } from "../compile/flows/problem.js";
import type { Candidate } from "../run/batches.js";
import type { SearchContext } from "../run/search.js";
import { SLICE, type Steps } from "../run/steps.js";
import { Instance, type Pointer } from "./instance.js";
import { type Part, pack } from "./pack.js";

interface Exports {
  load(flat: Pointer, seed: number): void;
  step(work: number): number;
  isFinished(): number;
  best(): Pointer;
  bound(): Pointer;
  entries(length: number): Pointer;
  inject(length: number): Pointer;
}

export interface Loading {
  /** With these, a process is not launched once it is too late to serve a goal. */
  leads?: Float64Array;
  /** What the engine reads after the network. */
  more?: Part[];
  seed?: number;
}

/** Of crossing the boundary, for each slice. */
const CALL_WORK = 100;

/** An engine with one problem copied in. `Jobs` are the calls that tell it what to do. */
export class FlowEngine<Jobs> extends Instance<Exports & Jobs> {
  private incumbent?: Candidate;

  constructor(base64: string, problem: Problem, { leads = problem.delays, more = [], seed = 0 }: Loading) {
    super(base64);
    this.exports.load(this.putFloats(pack([...networkParts(problem, leads), ...more])), seed);
  }

  /** Does the job. */
  *steps(): Steps {
    do yield this.exports.step(SLICE) + CALL_WORK;
    while (!this.exports.isFinished());
  }

  /** Does the job, and shares schedules and bounds with the run after each slice. */
  *search(context: SearchContext): Steps {
    do {
      const known = context.best();
      if (known && known !== this.incumbent) yield this.inject(known);
      this.floats(this.exports.bound()).set(context.bound());
      const work = this.exports.step(SLICE);
      const found = this.best();
      if (found) context.offer(found);
      context.prove(this.bound());
      yield work + CALL_WORK + (found?.batches.length ?? 0);
    } while (!this.exports.isFinished());
  }

  /** The best schedule, if the engine has improved on it since the last call. */
  best(): Candidate | undefined {
    const report = this.exports.best();
    if (!report) return undefined;
    const [length, nearsOverflow, ...score] = this.floats(report);
    const batches = this.floats(this.exports.entries(length), length).slice();
    this.incumbent = { batches, score, nearsOverflow: nearsOverflow > 0 };
    return this.incumbent;
  }

  bound(): number[] {
    return Array.from(this.floats(this.exports.bound()));
  }

  /** Makes it the engine's best schedule. Returns the work of that. */
  inject(candidate: Candidate): number {
    const { batches, score } = candidate;
    this.incumbent = candidate;
    this.floats(this.exports.entries(batches.length)).set(batches);
    this.floats(this.exports.inject(batches.length)).set(score);
    return batches.length / 5;
  }
}

/** In the order in which assembly/simulate/network.ts reads them. Processes of one delay share a queue. */
function networkParts(problem: Problem, leads: Float64Array): Part[] {
  const { initial, goals, delays, needs, results, lastCycle, horizon, maxLaunches } = problem;
  const queues = new Map<number, number>();
  for (const delay of delays) if (!queues.has(delay)) queues.set(delay, queues.size);
  return [
    ...[initial, goals, delays, leads],
    ...[needs, results].flatMap(({ offsets, stocks, quantities }) => [offsets, stocks, quantities]),
    delays.map((delay) => queues.get(delay) as number),
    ...[queues.size, lastCycle, horizon, maxLaunches],
  ];
}
