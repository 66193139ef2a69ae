// The primal-dual hybrid gradient with Halpern's anchor, reflection and restarts (Lu and Yang, "Restarted
// Halpern PDHG for linear programming", 2024). A step is two passes over the matrix, whatever its shape,
// so it serves where the simplex method's factors fill in. Its values may break the rows a little.

import { copy, Floats, newFloats } from "../../common/memory";
import { address, dot, greater, lesser } from "../../common/vectors";
import { sliceIsOver, spend } from "../../common/work";
import { Outcome, Programme, Solver } from "../sparse/programme";
import { Norm, ScaledMatrix } from "../sparse/scaling";

/** Just below the inverse of the scaled matrix's norm. */
const STEP = 0.99;
const EQUILIBRATIONS = 4;
/** A restart comes when the movement has fallen to this share of its first, */
const ENOUGH_PROGRESS = 0.2;
/** or when the run since the last is this share of all steps. */
const LONGEST_RUN = 0.36;
const SHORTEST_RUN = 20;
const STEPS_BETWEEN_LOOKS = 20;
/** Each solve aims at this share of the error that the last one left, and gives up after so many steps. */
const REFINEMENT = 0.8;
const FIRST_TOLERANCE = 1e-3;
const MOST_STEPS = 5000;
/** Values with a larger error are no guide. */
const MOST_ERROR = 0.02;

/** The values or the prices. */
class Side {
  /** May lie outside the bounds. */
  point: Floats;
  /** One plain step from `point`, within the bounds. */
  stepped: Floats;
  /** Where the last restart was. */
  anchor: Floats;

  constructor(length: i32) {
    this.point = newFloats(length);
    this.stepped = newFloats(length);
    this.anchor = newFloats(length);
  }

  /** Returns the square of the movement. */
  move(index: i32, to: f64, weight: f64): f64 {
    const from = this.point[index];
    this.stepped[index] = to;
    this.point[index] = weight * (2 * to - from) + (1 - weight) * this.anchor[index];
    return (to - from) * (to - from);
  }

  /** Returns the distance from the last anchor. */
  restart(): f64 {
    let sum: f64 = 0;
    for (let i = 0; i < this.point.length; i++) {
      const change = this.stepped[i] - this.anchor[i];
      sum += change * change;
    }
    copy<f64>(this.anchor, this.stepped, this.point.length);
    copy<f64>(this.point, this.stepped, this.point.length);
    return sqrt(sum);
  }
}

export class Descent extends Solver {
  private readonly matrix: ScaledMatrix;
  private readonly primal: Side;
  private readonly dual: Side;
  private readonly costs: Floats;
  private readonly upper: Floats;
  private readonly limits: Floats;
  private readonly reflected: Floats;
  /** The size of prices against that of values. */
  private balance: f64 = 0;
  private tolerance: f64 = FIRST_TOLERANCE;
  private steps: i32 = 0;
  private runSteps: i32 = 0;
  private firstMovement: f64 = 0;

  constructor(private readonly programme: Programme) {
    super(programme);
    const width = programme.columns.count;
    this.matrix = new ScaledMatrix(programme);
    this.primal = new Side(width);
    this.dual = new Side(programme.rows.count);
    this.costs = newFloats(width);
    this.upper = newFloats(width);
    this.limits = newFloats(programme.rows.count);
    this.reflected = newFloats(width);
    this.matrix.rescale(Norm.Largest, EQUILIBRATIONS);
    this.matrix.rescale(Norm.Sum, 1);
  }

  begin(): void {
    for (let column = 0; column < this.costs.length; column++) {
      this.costs[column] = this.programme.costs[column] * this.matrix.columnFactors[column];
      this.upper[column] = this.programme.upper[column] / this.matrix.columnFactors[column];
    }
    for (let row = 0; row < this.limits.length; row++)
      this.limits[row] = this.programme.limits[row] * this.matrix.rowFactors[row];
    if (this.balance === 0) this.start();
    this.primal.restart();
    this.dual.restart();
    this.steps = 0;
    this.runSteps = 0;
  }

  advance(): Outcome {
    while (!sliceIsOver()) {
      this.step();
      if (this.steps % STEPS_BETWEEN_LOOKS !== 0) continue;
      const error = this.relativeError();
      if (error <= this.tolerance || this.steps >= MOST_STEPS) return this.conclude(error);
    }
    return Outcome.Running;
  }

  /** A column that costs nothing and only makes room starts at its bound, and sets the scale as a limit does. */
  private start(): void {
    const columns = this.matrix.columns;
    let room = norm(this.limits);
    for (let column = 0; column < columns.count; column++) {
      let isFree = this.costs[column] >= 0 && this.upper[column] < Infinity;
      for (let at = columns.starts[column]; at < columns.starts[column + 1]; at++)
        isFree = isFree && columns.values[at] < 0;
      if (!isFree) continue;
      this.primal.stepped[column] = this.upper[column];
      room = max(room, this.upper[column]);
    }
    this.balance = norm(this.costs) / room;
  }

  private step(): void {
    const weight = <f64>(this.runSteps + 1) / <f64>(this.runSteps + 2);
    const movement = this.balance * this.stepValues(weight) + this.stepPrices(weight) / this.balance;
    if (this.runSteps === 0) this.firstMovement = movement;
    this.steps++;
    const isNear = movement <= ENOUGH_PROGRESS * ENOUGH_PROGRESS * this.firstMovement;
    if (++this.runSteps >= SHORTEST_RUN && (isNear || this.runSteps >= LONGEST_RUN * this.steps))
      this.restart();
    spend(2 * this.matrix.rows.size + 6 * (this.limits.length + this.costs.length));
  }

  private stepValues(weight: f64): f64 {
    const size = STEP / this.balance;
    const primal = this.primal;
    let movement: f64 = 0;
    for (let column = 0; column < this.costs.length; column++) {
      const profit = this.costs[column] - this.matrix.columns.dot(column, this.dual.point);
      const to = lesser(greater(0, primal.point[column] + size * profit), this.upper[column]);
      this.reflected[column] = 2 * to - primal.point[column];
      movement += primal.move(column, to, weight);
    }
    return movement;
  }

  private stepPrices(weight: f64): f64 {
    const size = STEP * this.balance;
    const dual = this.dual;
    let movement: f64 = 0;
    for (let row = 0; row < this.limits.length; row++) {
      const excess = this.matrix.rows.dot(row, this.reflected) - this.limits[row];
      movement += dual.move(row, greater(0, dual.point[row] + size * excess), weight);
    }
    return movement;
  }

  private restart(): void {
    const valueDistance = this.primal.restart();
    const priceDistance = this.dual.restart();
    if (valueDistance > 0 && priceDistance > 0)
      this.balance = sqrt((this.balance * priceDistance) / valueDistance);
    this.runSteps = 0;
  }

  /** The larger of the rows' excess, as a share of what passes through them, and the duality gap. */
  private relativeError(): f64 {
    const rows = this.matrix.rows;
    const values = this.primal.stepped;
    let excess: f64 = 0;
    let turnover: f64 = 0;
    let gap: f64 = 0;
    for (let row = 0; row < rows.count; row++) {
      const slack = this.limits[row] - rows.dot(row, values);
      excess += greater(0, -slack);
      gap += abs(slack) * this.dual.stepped[row];
    }
    for (let at = 0; at < rows.size; at++) turnover += abs(rows.values[at]) * values[rows.indices[at]];
    for (let column = 0; column < values.length; column++) {
      const value = values[column];
      const profit = this.costs[column] - this.matrix.columns.dot(column, this.dual.stepped);
      gap += profit > 0 ? profit * lesser(this.upper[column] - value, value + 1) : -profit * value;
    }
    spend(6 * rows.size);
    const worth = abs(dot(address(this.costs, 0), address(values, 0), values.length));
    return worth > 0 && turnover > 0 ? max(excess / turnover, gap / worth) : Infinity;
  }

  private conclude(error: f64): Outcome {
    this.tolerance = REFINEMENT * min(error, this.tolerance);
    for (let column = 0; column < this.values.length; column++)
      this.values[column] = this.primal.stepped[column] * this.matrix.columnFactors[column];
    for (let row = 0; row < this.prices.length; row++)
      this.prices[row] = this.dual.stepped[row] * this.matrix.rowFactors[row];
    return error <= MOST_ERROR ? Outcome.Solved : Outcome.Failed;
  }
}

/** Never 0. */
function norm(vector: Floats): f64 {
  const size = sqrt(dot(address(vector, 0), address(vector, 0), vector.length));
  return size > 0 ? size : 1;
}
