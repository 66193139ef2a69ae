import { Floats, newFloats } from "../../common/memory";
import { spend } from "../../common/work";
import { Programme } from "./programme";
import { Vectors } from "./vectors";

/** The size of a list's entries, which a pass of scaling takes the root out of. */
export enum Norm {
  /** The geometric mean of the least and the largest. */
  Spread,
  Largest,
  Sum,
}

/** A programme's matrix, with each row and column multiplied by a factor. */
export class ScaledMatrix {
  readonly rows: Vectors = new Vectors();
  readonly columns: Vectors = new Vectors();
  readonly rowFactors: Floats;
  readonly columnFactors: Floats;

  constructor(programme: Programme) {
    this.rowFactors = newFloats(programme.rows.count).fill(1);
    this.columnFactors = newFloats(programme.columns.count).fill(1);
    programme.columns.transposeInto(this.rows, programme.rows.count);
    programme.rows.transposeInto(this.columns, programme.columns.count);
  }

  rescale(norm: Norm, passes: i32): void {
    const byRow = newFloats(this.rows.count);
    const byColumn = newFloats(this.columns.count);
    for (let pass = 0; pass < passes; pass++) {
      findFactors(this.rows, norm, byRow, this.rowFactors);
      findFactors(this.columns, norm, byColumn, this.columnFactors);
      multiply(this.rows, byRow, byColumn);
      multiply(this.columns, byColumn, byRow);
      spend(16 * this.rows.size);
    }
  }
}

function findFactors(lists: Vectors, norm: Norm, factors: Floats, products: Floats): void {
  for (let list = 0; list < lists.count; list++) {
    let least: f64 = Infinity;
    let largest: f64 = 0;
    let sum: f64 = 0;
    for (let at = lists.starts[list]; at < lists.starts[list + 1]; at++) {
      const size = abs(lists.values[at]);
      if (size < least) least = size;
      if (size > largest) largest = size;
      sum += size;
    }
    const size = norm === Norm.Spread ? sqrt(least * largest) : norm === Norm.Largest ? largest : sum;
    factors[list] = sum > 0 ? 1 / sqrt(size) : 1;
    products[list] *= factors[list];
  }
}

function multiply(lists: Vectors, byList: Floats, byIndex: Floats): void {
  for (let list = 0; list < lists.count; list++) {
    for (let at = lists.starts[list]; at < lists.starts[list + 1]; at++)
      lists.values[at] *= byList[list] * byIndex[lists.indices[at]];
  }
}
