// The revised dual simplex method, with Harris's ratio test and steepest-edge pricing (Forrest and
// Goldfarb, "Steepest-edge simplex algorithms for linear programming", 1992). Every variable has two
// bounds, so that any basis is dual feasible once each variable stands at the right one.

import { copy, Floats, Ints, newFloats, newInts } from "../../common/memory";
import { scramble } from "../../common/random";
import { address, addScaled, clear, dot, greater } from "../../common/vectors";
import { sliceIsOver, spend } from "../../common/work";
import { Basis, NOISE } from "./basis";
import { impliedUpper } from "./certify";
import { Outcome, Programme, Solver } from "./programme";
import { Norm, ScaledMatrix } from "./scaling";

/** Stands in for no bound. A variable that ends there shows that there is no optimum. */
const FAR = 1e30;
/** Relative to the largest value. */
const PRIMAL_TOLERANCE = 1e-12;
/** These two are relative to the largest cost. Unequal costs keep the method from stalling. */
const DUAL_TOLERANCE = 1e-12;
const PERTURBATION = 1e-9;
const SMALLEST_PIVOT = 1e-9;
const MOST_PIVOTS_PER_VARIABLE = 20;
const SCALING_PASSES = 8;

export class DualSimplex extends Solver {
  private readonly matrix: ScaledMatrix;
  private readonly basis: Basis;
  private readonly implied: Floats;
  /** By variable: the columns, then a slack for each row. */
  private readonly upper: Floats;
  private readonly costs: Floats;
  private readonly reducedCosts: Floats;
  /** 1 at the lower bound, -1 at the upper, 0 in the basis. */
  private readonly sides: Floats;
  private readonly edgeWeights: Floats;
  private readonly pivotRow: Floats;
  private readonly candidates: Ints;
  /** By row. */
  private readonly basics: Floats;
  private readonly inverseRow: Floats;
  private readonly pivotColumn: Floats;
  private costFactor: f64 = 1;
  private tolerance: f64 = 0;
  private pivotsLeft: i32 = 0;
  private needsRefresh: bool = true;

  constructor(private readonly programme: Programme) {
    super(programme);
    const height = programme.rows.count;
    const size = programme.columns.count + height;
    this.matrix = new ScaledMatrix(programme);
    this.basis = new Basis(height);
    this.implied = impliedUpper(programme);
    this.upper = newFloats(size).fill(FAR);
    this.costs = newFloats(size);
    this.reducedCosts = newFloats(size);
    this.sides = newFloats(size).fill(1);
    this.edgeWeights = newFloats(size).fill(1);
    this.pivotRow = newFloats(size);
    this.candidates = newInts(size);
    this.basics = newFloats(height);
    this.inverseRow = newFloats(height);
    this.pivotColumn = newFloats(height);
    this.startFromSlacks();
  }

  begin(): void {
    const factors = this.matrix.columnFactors;
    let largest: f64 = 0;
    for (let column = 0; column < factors.length; column++)
      largest = max(largest, abs(this.programme.costs[column] * factors[column]));
    this.costFactor = largest > 0 ? 1 / largest : 1;
    for (let column = 0; column < factors.length; column++) {
      const nudge = PERTURBATION * (1 + <f64>(scramble(column + 1) & 1023) / 1024);
      this.costs[column] = this.programme.costs[column] * factors[column] * this.costFactor - nudge;
      // Wider than the rows imply, so that these bounds take no price from them.
      const upper = min(this.programme.upper[column], 2 * this.implied[column] + 1);
      this.upper[column] = min(FAR, upper / factors[column]);
    }
    this.pivotsLeft = MOST_PIVOTS_PER_VARIABLE * this.costs.length;
    this.needsRefresh = true;
  }

  advance(): Outcome {
    while (!sliceIsOver()) {
      if ((this.needsRefresh || this.basis.isStale) && !this.refresh()) return Outcome.Failed;
      const row = this.leavingRow();
      const entering = row < 0 ? -1 : this.enteringVariable(row);
      if (entering >= 0) this.pivot(row, entering);
      else if (this.basis.isFresh) return row < 0 ? this.conclude() : Outcome.Failed;
      else this.needsRefresh = true;
      if (this.pivotsLeft-- === 0) return Outcome.Failed;
    }
    return Outcome.Running;
  }

  private startFromSlacks(): void {
    const matrix = this.matrix;
    const width = matrix.columns.count;
    matrix.rescale(Norm.Spread, SCALING_PASSES);
    for (let row = 0; row < matrix.rows.count; row++) {
      matrix.columns.add(row, 1);
      matrix.columns.endList();
      this.basis.variables[row] = width + row;
      this.sides[width + row] = 0;
    }
  }

  /** Factorises, and works out prices and values anew. */
  private refresh(): bool {
    const columns = this.matrix.columns;
    const basics = this.basics;
    if (!this.basis.factorise(columns)) return false;
    for (let row = 0; row < basics.length; row++) {
      this.prices[row] = this.costs[this.basis.variables[row]];
      basics[row] = this.programme.limits[row] * this.matrix.rowFactors[row];
    }
    this.basis.solveTransposed(this.prices);
    for (let variable = 0; variable < columns.count; variable++) {
      const reduced = this.costs[variable] - columns.dot(variable, this.prices);
      if (reduced * this.sides[variable] > PERTURBATION / 10) this.sides[variable] *= -1;
      this.reducedCosts[variable] = reduced;
      if (this.sides[variable] < 0) columns.addTo(basics, variable, -this.upper[variable]);
    }
    this.basis.solve(basics);
    let largest: f64 = 1;
    for (let row = 0; row < basics.length; row++) largest = greater(largest, abs(basics[row]));
    this.tolerance = PRIMAL_TOLERANCE * largest;
    this.needsRefresh = false;
    spend(6 * columns.size);
    return true;
  }

  private leavingRow(): i32 {
    let best = -1;
    let steepest: f64 = 0;
    for (let row = 0; row < this.basics.length; row++) {
      const variable = this.basis.variables[row];
      const excess = greater(-this.basics[row], this.basics[row] - this.upper[variable]);
      if (excess <= this.tolerance || excess * excess <= steepest * this.edgeWeights[variable]) continue;
      steepest = (excess * excess) / this.edgeWeights[variable];
      best = row;
    }
    spend(3 * this.basics.length);
    return best;
  }

  private fillPivotRow(row: i32): void {
    const inverseRow = this.inverseRow;
    const width = this.values.length;
    clear(inverseRow, inverseRow.length);
    clear(this.pivotRow, width);
    inverseRow[row] = 1;
    this.basis.solveTransposed(inverseRow);
    for (let other = 0; other < inverseRow.length; other++) {
      this.pivotRow[width + other] = inverseRow[other];
      if (abs(inverseRow[other]) <= NOISE) continue;
      this.matrix.rows.addTo(this.pivotRow, other, inverseRow[other]);
      spend(8 + this.matrix.rows.lengthOf(other));
    }
  }

  /** Of those whose reduced cost reaches 0 about first, the one with the largest pivot. */
  private enteringVariable(row: i32): i32 {
    this.fillPivotRow(row);
    const direction: f64 = this.basics[row] < 0 ? -1 : 1;
    let count = 0;
    for (let variable = 0; variable < this.sides.length; variable++) {
      this.candidates[count] = variable;
      count += <i32>(direction * this.sides[variable] * this.pivotRow[variable] > SMALLEST_PIVOT);
    }
    let step: f64 = Infinity;
    for (let i = 0; i < count; i++) step = min(step, this.ratio(this.candidates[i], DUAL_TOLERANCE));
    let best = -1;
    for (let i = 0; i < count; i++) {
      const variable = this.candidates[i];
      if (this.ratio(variable, 0) > step) continue;
      if (best < 0 || abs(this.pivotRow[variable]) > abs(this.pivotRow[best])) best = variable;
    }
    spend(3 * this.sides.length + 10 * count);
    return best;
  }

  private ratio(variable: i32, tolerance: f64): f64 {
    const room = greater(0, -this.sides[variable] * this.reducedCosts[variable]);
    return (room + tolerance) / abs(this.pivotRow[variable]);
  }

  private pivot(row: i32, entering: i32): void {
    const column = this.pivotColumn;
    const leaving = this.basis.variables[row];
    clear(column, column.length);
    this.matrix.columns.addTo(column, entering, 1);
    this.basis.solve(column);
    if (abs(column[row] / this.pivotRow[entering] - 1) > 1e-6 && !this.basis.isFresh) {
      this.needsRefresh = true;
      return;
    }
    const isAbove = this.basics[row] > 0;
    const dualStep = (isAbove ? 1 : -1) * this.ratio(entering, 0);
    addScaled(address(this.reducedCosts, 0), address(this.pivotRow, 0), dualStep, this.sides.length);
    const primalStep = (this.basics[row] - (isAbove ? this.upper[leaving] : 0)) / column[row];
    addScaled(address(this.basics, 0), address(column, 0), -primalStep, column.length);
    this.basics[row] = primalStep + (this.sides[entering] < 0 ? this.upper[entering] : 0);
    this.reducedCosts[leaving] = dualStep;
    this.sides[leaving] = isAbove ? -1 : 1;
    this.sides[entering] = 0;
    this.updateEdgeWeights(row, entering);
    this.basis.replace(row, entering, column);
  }

  private updateEdgeWeights(row: i32, entering: i32): void {
    const column = this.pivotColumn;
    const products = this.inverseRow;
    const weight = dot(address(products, 0), address(products, 0), products.length);
    const inverse = 1 / column[row];
    this.basis.solve(products);
    for (let other = 0; other < column.length; other++) {
      const ratio = column[other] * inverse;
      const variable = this.basis.variables[other];
      const updated = this.edgeWeights[variable] + ratio * (ratio * weight - 2 * products[other]);
      this.edgeWeights[variable] = greater(1e-4, updated);
    }
    this.edgeWeights[entering] = weight * inverse * inverse;
    spend(5 * column.length);
  }

  private conclude(): Outcome {
    const values = this.pivotRow;
    for (let variable = 0; variable < values.length; variable++) {
      values[variable] = this.sides[variable] < 0 ? this.upper[variable] : 0;
      if (values[variable] === FAR) return Outcome.Failed;
    }
    for (let row = 0; row < this.basics.length; row++) {
      values[this.basis.variables[row]] = this.basics[row] > this.tolerance ? this.basics[row] : 0;
      const isTight = this.sides[this.values.length + row] !== 0;
      this.prices[row] = isTight
        ? (max(0, this.prices[row]) * this.matrix.rowFactors[row]) / this.costFactor
        : 0;
    }
    copy<f64>(this.values, values, this.values.length);
    for (let column = 0; column < this.values.length; column++)
      this.values[column] *= this.matrix.columnFactors[column];
    return Outcome.Solved;
  }
}
