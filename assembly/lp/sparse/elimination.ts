// Sparse Gaussian elimination with Markowitz's pivot rule and threshold pivoting
// (Suhl and Suhl, "Computing sparse LU factorizations for large-scale linear programming bases", 1990).

import { Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Buckets, GrowingLists } from "./submatrix";
import { Vectors } from "./vectors";

/** A pivot is at least this share of the largest entry in its column. */
const THRESHOLD = 0.05;
const SMALLEST_PIVOT = 1e-11;
const COLUMNS_SEARCHED = 4;

/** The part of a square matrix that is still to be eliminated. */
export class Elimination {
  /** The pivot that `findPivot` chose. */
  row: i32 = -1;
  column: i32 = -1;
  private readonly columns: GrowingLists;
  /** The pattern only. Eliminated columns stay listed. */
  private readonly rows: GrowingLists;
  private readonly columnBuckets: Buckets;
  private readonly rowBuckets: Buckets;
  /** By row: one more than its place in the column that is being updated. */
  private readonly places: Ints;

  constructor(private readonly size: i32) {
    this.columns = new GrowingLists(size);
    this.rows = new GrowingLists(size);
    this.columnBuckets = new Buckets(size);
    this.rowBuckets = new Buckets(size);
    this.places = newInts(size);
  }

  load(matrix: Vectors, chosen: Ints): void {
    this.columns.clear();
    this.rows.clear();
    for (let column = 0; column < this.size; column++) {
      for (let at = matrix.starts[chosen[column]]; at < matrix.starts[chosen[column] + 1]; at++) {
        this.columns.add(column, matrix.indices[at], matrix.values[at]);
        this.rows.add(matrix.indices[at], column, 0);
      }
      this.columnBuckets.put(column, this.columns.lengthOf(column));
      spend(20 * this.columns.lengthOf(column));
    }
    for (let row = 0; row < this.size; row++) this.rowBuckets.put(row, this.rows.lengthOf(row));
  }

  /** False when what is left is singular. */
  findPivot(): bool {
    let best: f64 = Infinity;
    const loneRow = this.rowBuckets.first[1];
    if (this.columnBuckets.first[1] < 0 && loneRow >= 0) best = this.search(this.onlyColumnOf(loneRow), best);
    for (let count = 1, searched = 0; count <= this.size; count++) {
      for (let at = this.columnBuckets.first[count]; at >= 0; at = this.columnBuckets.next[at]) {
        if (best === 0 || (best < Infinity && searched++ >= COLUMNS_SEARCHED)) return true;
        best = this.search(at, best);
      }
      if (best === 0) return true;
    }
    return best < Infinity;
  }

  /** Appends the pivot's multipliers to `lower` and the rest of its row to `upper`, and returns it. */
  eliminate(lower: Vectors, upper: Vectors): f64 {
    const columns = this.columns;
    const pivot = columns.remove(this.column, this.row);
    this.columnBuckets.remove(this.column);
    this.rowBuckets.remove(this.row);
    for (let at = columns.starts[this.column]; at < columns.ends[this.column]; at++) {
      const row = columns.indices[at];
      lower.add(row, columns.values[at] / pivot);
      this.rowBuckets.put(row, this.rowBuckets.counts[row] - 1);
    }
    lower.endList();
    for (let at = this.rows.starts[this.row]; at < this.rows.ends[this.row]; at++) {
      const column = this.rows.indices[at];
      if (this.columnBuckets.counts[column] < 0) continue;
      const value = columns.remove(column, this.row);
      upper.add(column, value);
      if (columns.lengthOf(this.column) > 0) this.subtract(column, value, lower);
      this.columnBuckets.put(column, columns.lengthOf(column));
      spend(30);
    }
    upper.endList();
    spend(60);
    return pivot;
  }

  private onlyColumnOf(row: i32): i32 {
    let at = this.rows.starts[row];
    while (this.columnBuckets.counts[this.rows.indices[at]] < 0) at++;
    return this.rows.indices[at];
  }

  /** Takes the column's best pivot if it fills in less than `best`, and returns the lesser fill. */
  private search(column: i32, best: f64): f64 {
    const columns = this.columns;
    let least = SMALLEST_PIVOT;
    for (let at = columns.starts[column]; at < columns.ends[column]; at++)
      least = max(least, THRESHOLD * abs(columns.values[at]));
    for (let at = columns.starts[column]; at < columns.ends[column]; at++) {
      const fill = <f64>(this.rowBuckets.counts[columns.indices[at]] - 1) * (columns.lengthOf(column) - 1);
      if (fill >= best || abs(columns.values[at]) < (fill === 0 ? SMALLEST_PIVOT : least)) continue;
      best = fill;
      this.row = columns.indices[at];
      this.column = column;
    }
    spend(6 * columns.lengthOf(column));
    return best;
  }

  /** column -= factor * the last list of `lower` */
  private subtract(column: i32, factor: f64, lower: Vectors): void {
    const columns = this.columns;
    const places = this.places;
    const length = columns.lengthOf(column);
    for (let i = 0; i < length; i++) places[columns.indices[columns.starts[column] + i]] = i + 1;
    for (let at = lower.starts[lower.count - 1]; at < lower.size; at++) {
      const row = lower.indices[at];
      const change = -factor * lower.values[at];
      if (places[row] > 0) {
        columns.values[columns.starts[column] + places[row] - 1] += change;
        continue;
      }
      columns.add(column, row, change);
      this.rows.add(row, column, 0);
      this.rowBuckets.put(row, this.rowBuckets.counts[row] + 1);
    }
    for (let i = 0; i < length; i++) places[columns.indices[columns.starts[column] + i]] = 0;
    spend(3 * length + 8 * lower.lengthOf(lower.count - 1));
  }
}
