// How often to run each recipe, in fractions of launches, and the bound that comes with it.

import { Floats, Ints, newFloats } from "../common/memory";
import { spend } from "../common/work";
import { Descent } from "../lp/gradient/descent";
import { certifiedBound } from "../lp/sparse/certify";
import { DualSimplex } from "../lp/sparse/dual-simplex";
import { Outcome, Programme, Solver } from "../lp/sparse/programme";
import { factory, Kind, MOST_EXACT } from "./factory";
import { CountRows } from "./rows";
import { idleScore, sizeOf, worthOf } from "./worth";

/** Fitted on random layered factories: past this, the simplex method takes over a second. */
const MOST_SIMPLEX_ROWS = 1800;
/** Each goal weighs so much against the one before it. */
const NEXT_GOAL = 1e-4;

export class Rates {
  /** By recipe: its launches in `length` cycles. */
  readonly counts: Floats = newFloats(factory.recipes.length);
  length: f64 = 0;
  /** No schedule has a lower first level of the score. */
  bound: f64 = -Infinity;
  /** No pattern that repeats for ever lowers that level by more in a cycle. */
  rateBound: f64 = Infinity;
  /** The stock of which one more is worth most, or -1. */
  bottleneck: i32 = -1;
  private isExact: bool;
  private readonly rows: CountRows;
  /** Its limits on time are lowered by what timetables lose. */
  private readonly plan: Programme;
  /** Its rows hold for every schedule. */
  private readonly relaxation: Programme;
  private solver: Solver;
  private solves: i32 = 0;

  /** `usable` is 0 for a recipe that can never be launched. */
  constructor(usable: Floats, isCirculating: Ints) {
    const rows = new CountRows(isCirculating);
    const plan = programmeOf(rows, usable);
    const isExact = rows.rows.length <= MOST_SIMPLEX_ROWS;
    for (let row = 0; row < rows.rows.length; row++)
      plan.limits[row] = rows.rows[row].perCycle > 0 ? 0 : rows.rows[row].limit;
    this.rows = rows;
    this.plan = plan;
    this.isExact = isExact;
    this.relaxation = programmeOf(rows, usable);
    this.solver = isExact ? <Solver>new DualSimplex(plan) : <Solver>new Descent(plan);
  }

  /** The most cycles that the rates may take. */
  get longest(): f64 {
    return this.plan.upper[this.rows.lengthColumn];
  }

  /** They are limited by time, and not by a supply or by having made what is required. */
  get takeAllTime(): bool {
    return this.length >= 0.999 * this.longest;
  }

  begin(longest: f64): void {
    this.plan.upper[this.rows.lengthColumn] = longest;
    this.solver.begin();
  }

  advance(): Outcome {
    const outcome = this.solver.advance();
    if (outcome === Outcome.Failed && !this.isExact && this.solves === 0) return this.turnToSimplex();
    if (outcome !== Outcome.Solved) return outcome;
    for (let id = 0; id < this.counts.length; id++) this.counts[id] = this.solver.values[id];
    this.length = this.solver.values[this.rows.lengthColumn];
    if (this.solves === 0 || !this.isExact) this.certify();
    if (this.solves++ > 0 || (factory.goals.length <= 2 && this.takeAllTime)) return outcome;
    this.blendGoals();
    this.solver.begin();
    return Outcome.Running;
  }

  /** The first level of the score, for `scale` times the counts in `length` cycles. */
  scoreOf(counts: Floats, scale: f64, length: f64): f64 {
    const costs = this.relaxation.costs;
    let worth = costs[this.rows.lengthColumn] * length;
    for (let id = 0; id < counts.length; id++) worth += costs[id] * scale * counts[id];
    return idleScore(factory.goals[0]) - worth;
  }

  /** Takes from each tool the work of `late`, the launches by recipe that did not fit in `length` cycles. */
  allowFor(late: Floats): void {
    const matrix = this.rows.matrix;
    for (let row = 0; row < matrix.count; row++) {
      const excess = this.rows.rows[row].stock.isTool ? this.workOf(row, late) : 0;
      if (excess === 0) continue;
      const lowered = min(this.plan.limits[row], matrix.dot(row, this.solver.values)) - excess;
      this.plan.limits[row] = max(lowered, -this.rows.rows[row].perCycle * this.length * 0.999);
    }
  }

  /** The cycles that the counts take on the busiest tool. */
  highestLoad(counts: Floats): f64 {
    let highest: f64 = 0;
    for (let row = 0; row < this.rows.rows.length; row++) {
      if (this.rows.rows[row].stock.isTool && this.rows.rows[row].perCycle > 0)
        highest = max(highest, this.workOf(row, counts) / this.rows.rows[row].perCycle);
    }
    return highest;
  }

  private workOf(row: i32, counts: Floats): f64 {
    const matrix = this.rows.matrix;
    let work: f64 = 0;
    for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++)
      work += matrix.indices[at] < counts.length ? matrix.values[at] * counts[matrix.indices[at]] : 0;
    spend(8 * matrix.lengthOf(row));
    return work;
  }

  scaleAllowances(factor: f64): void {
    for (let row = 0; row < this.rows.rows.length; row++) {
      if (this.rows.rows[row].perCycle > 0) this.plan.limits[row] *= factor;
    }
  }

  /** The gradient method is slow along long chains, whose factors stay sparse. */
  private turnToSimplex(): Outcome {
    this.isExact = true;
    this.solver = new DualSimplex(this.plan);
    this.solver.begin();
    return Outcome.Running;
  }

  private certify(): void {
    const rows = this.rows.rows;
    const relaxation = this.relaxation;
    this.findBottleneck();
    if (!factory.isComplete) return;
    for (let row = 0; row < rows.length; row++) relaxation.limits[row] = rows[row].limit;
    relaxation.upper[this.rows.lengthColumn] = factory.horizon;
    const least = idleScore(factory.goals[0]) - floor(certifiedBound(relaxation, this.solver.prices));
    if (abs(least) < MOST_EXACT / 2) this.bound = max(this.bound, least);
    relaxation.limits.fill(0);
    relaxation.upper[this.rows.lengthColumn] = 1;
    for (let row = 0; row < rows.length; row++) {
      // A limit on launches ends the schedule, but does not slow it.
      if (rows[row].stock.kind === Kind.Counter)
        relaxation.limits[row] = max(0, rows[row].limit) / max(1, this.length);
    }
    this.rateBound = min(this.rateBound, certifiedBound(relaxation, this.solver.prices));
  }

  private findBottleneck(): void {
    let highest: f64 = 0;
    for (let at = 0; at < this.rows.rows.length; at++) {
      const row = this.rows.rows[at];
      const worth = row.perCycle > 0 ? (this.solver.prices[at] * row.perCycle) / row.stock.initial : 0;
      if (!(worth > highest)) continue;
      highest = worth;
      this.bottleneck = row.stock.id;
    }
  }

  /** Adds the later goals to the costs, each in proportion to its size at the first solution. */
  private blendGoals(): void {
    const costs = this.plan.costs;
    let weight = sizeOf(factory.goals[0], this.counts, this.length);
    for (let level = 1; level < factory.goals.length; level++) {
      const goal = factory.goals[level];
      weight *= NEXT_GOAL;
      const factor = weight / sizeOf(goal, this.counts, this.length);
      for (let id = 0; id < this.counts.length; id++)
        costs[id] += factor * worthOf(factory.recipes[id], goal);
      costs[this.rows.lengthColumn] -= factor * goal.end;
    }
  }
}

function programmeOf(rows: CountRows, usable: Floats): Programme {
  const programme = new Programme(rows.matrix, rows.width);
  for (let id = 0; id < usable.length; id++) {
    programme.costs[id] = worthOf(factory.recipes[id], factory.goals[0]);
    if (usable[id] === 0) programme.upper[id] = 0;
  }
  programme.costs[rows.lengthColumn] = -factory.goals[0].end;
  programme.upper[rows.lengthColumn] = factory.horizon;
  return programme;
}
