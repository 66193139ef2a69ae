// A simplex basis as sparse LU factors, with the pivots since then in product form.

import { copy, Floats, Ints, newFloats, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Elimination } from "./elimination";
import { Vectors } from "./vectors";

/** Smaller entries are rounding errors. */
export const NOISE = 1e-14;
const MOST_UPDATES = 200;
/** Factorising costs about as much as so many passes over the factors. */
const FACTORISING_PASSES = 40;

export class Basis {
  /** By row: its basic variable. Factorising reorders them. */
  readonly variables: Ints;
  private readonly elimination: Elimination;
  /** By step of the elimination. */
  private readonly pivotRows: Ints;
  private readonly pivots: Floats;
  private readonly lower: Vectors = new Vectors();
  private readonly upper: Vectors = new Vectors();
  /** By row, for the solves that go through the steps backwards. */
  private readonly lowerByRow: Vectors = new Vectors();
  private readonly upperByRow: Vectors = new Vectors();
  /** By column of the elimination: the row in which it was pivoted. */
  private readonly rowOf: Ints;
  private readonly formerVariables: Ints;
  private readonly updates: Vectors = new Vectors();
  private readonly updateRows: Ints = newInts(MOST_UPDATES);
  /** The entries that solves have met in `updates`. */
  private updateCost: f64 = 0;

  constructor(private readonly size: i32) {
    this.variables = newInts(size);
    this.elimination = new Elimination(size);
    this.pivotRows = newInts(size);
    this.pivots = newFloats(size);
    this.rowOf = newInts(size);
    this.formerVariables = newInts(size);
  }

  get isFresh(): bool {
    return this.updates.count === 0;
  }

  get isStale(): bool {
    const factors = this.size + this.lower.size + this.upper.size;
    return this.updates.count === MOST_UPDATES || this.updateCost > FACTORISING_PASSES * factors;
  }

  /** False for a singular basis. */
  factorise(columns: Vectors): bool {
    const elimination = this.elimination;
    copy<i32>(this.formerVariables, this.variables, this.size);
    elimination.load(columns, this.variables);
    this.lower.clear();
    this.upper.clear();
    this.updates.clear();
    this.updateCost = 0;
    for (let step = 0; step < this.size; step++) {
      if (!elimination.findPivot()) return false;
      this.pivotRows[step] = elimination.row;
      this.rowOf[elimination.column] = elimination.row;
      this.variables[elimination.row] = this.formerVariables[elimination.column];
      this.pivots[step] = elimination.eliminate(this.lower, this.upper);
    }
    for (let at = 0; at < this.upper.size; at++) this.upper.indices[at] = this.rowOf[this.upper.indices[at]];
    this.transpose(this.lower, this.lowerByRow);
    this.transpose(this.upper, this.upperByRow);
    return true;
  }

  /** Puts `variable` in `row`. `solved` is its column after `solve`. */
  replace(row: i32, variable: i32, solved: Floats): void {
    const updates = this.updates;
    const inverse = 1 / solved[row];
    for (let other = 0; other < this.size; other++) {
      if (abs(solved[other]) > NOISE && other !== row) updates.add(other, -solved[other] * inverse);
    }
    updates.add(row, inverse - 1);
    this.updateRows[updates.count] = row;
    updates.endList();
    this.variables[row] = variable;
    this.updateCost += updates.size;
    spend(2 * this.size);
  }

  /** vector = inverse * vector */
  solve(vector: Floats): void {
    for (let step = 0; step < this.size; step++) {
      const value = vector[this.pivotRows[step]];
      if (abs(value) > NOISE) subtract(vector, this.lower, step, value);
    }
    for (let step = this.size - 1; step >= 0; step--) {
      const row = this.pivotRows[step];
      if (abs(vector[row]) <= NOISE) continue;
      vector[row] /= this.pivots[step];
      subtract(vector, this.upperByRow, row, vector[row]);
    }
    for (let update = 0; update < this.updates.count; update++) {
      const value = vector[this.updateRows[update]];
      if (abs(value) > NOISE) subtract(vector, this.updates, update, -value);
    }
    spend(3 * this.size);
  }

  /** vector = vector * inverse */
  solveTransposed(vector: Floats): void {
    for (let update = this.updates.count - 1; update >= 0; update--)
      vector[this.updateRows[update]] += this.updates.dot(update, vector);
    for (let step = 0; step < this.size; step++) {
      const row = this.pivotRows[step];
      if (abs(vector[row]) <= NOISE) continue;
      vector[row] /= this.pivots[step];
      subtract(vector, this.upper, step, vector[row]);
    }
    for (let step = this.size - 1; step >= 0; step--) {
      const row = this.pivotRows[step];
      if (abs(vector[row]) > NOISE) subtract(vector, this.lowerByRow, row, vector[row]);
    }
    spend(3 * this.size + this.updates.size);
  }

  private transpose(bySteps: Vectors, byRows: Vectors): void {
    bySteps.transposeInto(byRows, this.size);
    for (let at = 0; at < byRows.size; at++) byRows.indices[at] = this.pivotRows[byRows.indices[at]];
    spend(6 * byRows.size);
  }
}

function subtract(vector: Floats, lists: Vectors, list: i32, factor: f64): void {
  lists.addTo(vector, list, -factor);
  spend(6 + lists.lengthOf(list));
}
