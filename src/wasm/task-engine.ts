// The five calls that every task engine answers. Their other side is assembly/tasks/incumbent.ts.

import type { Feature } from "../compile/tasks/features.js";
import type { Tasks } from "../compile/tasks/form.js";
import { Instance, type Pointer } from "./instance.js";

/** What the portfolio knows of an engine before it loads it. */
export interface EngineSpec {
  /** It gets no form that has any other feature. */
  supports: readonly Feature[];
  /** How well it suits a form that it supports: 1 for the method of choice, down to 0 to stay out. */
  suitability(form: Tasks, features: ReadonlySet<Feature>): number;
  code(): Promise<{ base64: string }>;
}

/** The mode, start and end of each task, then the variables, then the score. */
export type Solution = Float64Array;

export interface Placement {
  seed: number;
  lane: number;
  lanes: number;
}

interface Exports {
  load(form: Pointer, seed: number, lane: number, lanes: number): void;
  step(work: number): number;
  best(): Pointer;
  bound(): Pointer;
  inject(solution: Pointer): void;
}

export class TaskEngine {
  private readonly core: Instance<Exports>;
  /** Holds the form for `load`, and then each injected schedule. An engine may reuse what is allocated after it loads. */
  private readonly inbox: Pointer;

  constructor(base64: string, flatForm: Float64Array, { seed, lane, lanes }: Placement) {
    this.core = new Instance(base64);
    this.inbox = this.core.putFloats(flatForm);
    this.core.exports.load(this.inbox, seed, lane, lanes);
  }

  /** The work done, or undefined when the engine has nothing more to try. */
  step(work: number): number | undefined {
    const done = this.core.exports.step(work);
    return done < 0 ? undefined : done;
  }

  /** The best schedule, if it has improved since the last call. */
  best(): Solution | undefined {
    const pointer = this.core.exports.best();
    return pointer ? this.core.floats(pointer).slice() : undefined;
  }

  bound(): number[] {
    return Array.from(this.core.floats(this.core.exports.bound()));
  }

  /** Hands over a schedule that beats the engine's own. */
  inject(solution: Solution): void {
    this.core.floats(this.inbox).set(solution);
    this.core.exports.inject(this.inbox);
  }
}
