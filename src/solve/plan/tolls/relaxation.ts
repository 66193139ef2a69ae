// Lagrangian relaxation: tolls replace the limits on resources. Whatever the tolls, the tasks' cheapest
// launches less the worth of the limits bound the first objective. The volume algorithm raises that bound.

import type { Plan } from "../../../wasm/plan.js";
import { maxOf, sumOf } from "../queries.js";
import { type Limit, limitsOf, type Metering } from "./meters.js";
import { Solo, workToChoose } from "./solo.js";
import { Tariff } from "./tariff.js";

/** Far more than sums of doubles can be off, relative to their terms. */
const ROUNDING = 1e-11;
/** The step grows after a gain, and shrinks after `PATIENCE` trials without one. */
const FIRST_STEP = 0.03;
const LAST_STEP = 1e-4;
const GROWTH = 1.1;
const SHRINKAGE = 0.6;
const PATIENCE = 6;
/** The weight of the newest choice in the averages. */
const NOVELTY = 0.04;

export class TollRelaxation {
  /** No schedule's launches cost less. */
  bound = -Infinity;
  /** By task: the averages of its recent choices. */
  readonly starts: Float64Array;
  readonly runs: Float64Array;
  readonly workPerStep: number;
  private readonly tariff: Tariff;
  private readonly limits: Limit[];
  private readonly solo: Solo;
  private readonly mostUnits: number;
  // By limit: the tolls of the best bound, those being tried, and the average excess over the limit.
  private best: Float64Array;
  private trial: Float64Array;
  private readonly excess: Float64Array;
  private value = -Infinity;
  private step = FIRST_STEP;
  private steps = 0;
  private failures = 0;

  /** Without `heedsCost` the bound is on tolls alone, and one above 0 shows that there is no schedule. */
  constructor(
    plan: Plan,
    { meters, choices }: Metering,
    readonly width: number,
    end: number,
    private readonly heedsCost: boolean,
  ) {
    const cells = Math.ceil(end / width);
    this.tariff = new Tariff(meters.length, width, cells);
    this.limits = limitsOf(plan, meters, width, cells);
    const free = choices.map((list) =>
      heedsCost
        ? list
        : list.map(({ count, options }) => ({
            count,
            options: options.map(({ charges }) => ({ cost: 0, charges })),
          })),
    );
    this.solo = new Solo(plan, free, this.tariff, Number(heedsCost));
    this.starts = this.solo.starts.slice();
    this.runs = this.solo.runs.slice();
    this.best = new Float64Array(this.limits.length);
    this.trial = this.best.slice();
    this.excess = this.best.slice();
    this.workPerStep = workPerStep(plan, { meters, choices }, width, end);
    this.mostUnits = maxOf(choices, (list) =>
      sumOf(list, ({ options }) => sumOf(options, ({ charges }) => sumOf(charges, ({ units }) => units))),
    );
  }

  get hasConverged(): boolean {
    return this.step < LAST_STEP;
  }

  /** Starts from tolls that fall with time. Where ends count, tolls of 0 are a kink from which no step gains. */
  slope(worth: number): void {
    const height = ({ to }: Limit): number => this.tariff.cells - to;
    const whole = sumOf(this.limits, (limit) => height(limit) * limit.most);
    if (whole > 0) this.trial = Float64Array.from(this.limits, (limit) => (worth / whole) * height(limit));
  }

  /** Goes on from the tolls of a relaxation with wider cells. */
  inherit(coarse: TollRelaxation): void {
    const key = ({ meter, from, to }: Limit, width: number, isQuota = to - from > 1): string =>
      `${meter}:${isQuota}:${Math.floor((from * width) / coarse.width)}`;
    const tolls = new Map(coarse.limits.map((limit, at) => [key(limit, coarse.width), coarse.best[at]]));
    this.trial = Float64Array.from(this.limits, (limit) => tolls.get(key(limit, this.width)) ?? 0);
  }

  /** One step towards a bound of `target`. */
  improve(target: number): void {
    const value = this.evaluate();
    this.average();
    if (value > this.value) {
      [this.best, this.trial, this.value] = [this.trial, this.best, value];
      this.step = Math.min(2, this.step * GROWTH);
      this.failures = 0;
    } else if (++this.failures % PATIENCE === 0 && this.heedsCost) this.step *= SHRINKAGE;
    const { best, trial, excess, limits, width } = this;
    let norm = 0;
    for (let at = 0; at < limits.length; at++) {
      trial[at] = best[at] > 0 || excess[at] > 0 ? excess[at] / Math.max(width, limits[at].most) : 0;
      norm += trial[at] * excess[at];
    }
    if (norm === 0 || this.value >= target) this.step = 0;
    const stride = this.step && (this.step * (target - this.value)) / norm;
    for (let at = 0; at < limits.length; at++) trial[at] = Math.max(0, best[at] + stride * trial[at]);
  }

  private evaluate(): number {
    const { tariff, limits, trial } = this;
    tariff.tolls.fill(0);
    let worth = 0;
    for (let at = 0; at < limits.length; at++) {
      const { meter, from, to, most } = limits[at];
      for (let cell = from; cell < to; cell++) tariff.tolls[tariff.slot(meter, cell)] += trial[at];
      worth += trial[at] * most;
    }
    const mostCharged = this.mostUnits * tariff.open();
    const { total, size } = this.solo.choose();
    const launches = this.solo.runs.reduce((sum, runs) => sum + runs, 0);
    const error = ROUNDING * (size + worth + launches * mostCharged);
    const bound = total === Infinity ? total : Math.ceil(total - worth - error);
    if (bound > this.bound) this.bound = bound + 0;
    return total - worth;
  }

  private average(): void {
    const { tariff, limits, excess, solo, starts, runs } = this;
    // On tolls alone, only an average of all choices comes near enough to the limits.
    const novelty = Math.max(this.heedsCost ? NOVELTY : 0, 1 / ++this.steps);
    for (let at = 0; at < limits.length; at++) {
      const { meter, from, to, most } = limits[at];
      let counted = 0;
      for (let cell = from; cell < to; cell++) counted += tariff.counted[tariff.slot(meter, cell)];
      excess[at] += novelty * (counted - most - excess[at]);
    }
    for (let task = 0; task < runs.length; task++) {
      runs[task] += novelty * (solo.runs[task] - runs[task]);
      if (solo.runs[task] > 0)
        starts[task] += ((novelty * solo.runs[task]) / runs[task]) * (solo.starts[task] - starts[task]);
    }
  }
}

export function workPerStep(plan: Plan, { meters, choices }: Metering, width: number, end: number): number {
  return Math.ceil(workToChoose(plan, choices, width, end) + (4 * meters.length * end) / width);
}
