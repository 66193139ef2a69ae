import { LaunchCollector } from "../formats/log/launch-collector.js";
import type { Model } from "../model/model.js";
import { judge } from "./check.js";
import { cycleGoesBack } from "./faults.js";
import type { Verdict } from "./verdict.js";

/** Judges the log of a plan. Its rules tie launches to later ones, so the log is gathered first. */
export class PlanJudge extends LaunchCollector {
  constructor(
    private readonly model: Model,
    private readonly horizon: number,
    private readonly given: Record<string, number> | undefined,
    file: string | undefined,
  ) {
    super(file);
  }

  /** The line at which `take` stopped. */
  get stopLine(): number {
    return this.stepBack?.line ?? 0;
  }

  verdict(): Verdict {
    const { stepBack, lastCycle } = this;
    const logged = this.model.variables?.length ? Object.fromEntries(this.variables) : {};
    const verdict = judge(this.model, this.launches, this.horizon, { ...logged, ...this.given });
    if (stepBack) {
      const fault = { ...stepBack, ...cycleGoesBack(lastCycle) };
      return { valid: false, fault, stock: verdict.stock, end: lastCycle };
    }
    if (verdict.fault?.entry === undefined) return verdict;
    const { entry, ...fault } = verdict.fault;
    return { ...verdict, fault: { ...fault, line: this.lines[entry] } };
  }
}
