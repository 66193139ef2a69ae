import { Floats, newFloats } from "../../common/memory";
import { Vectors } from "./vectors";

/** Maximise costs x, with rows x <= limits and 0 <= x <= upper. */
export class Programme {
  readonly columns: Vectors;
  readonly limits: Floats;
  readonly costs: Floats;
  readonly upper: Floats;

  constructor(
    public readonly rows: Vectors,
    width: i32,
  ) {
    this.columns = rows.transposeInto(new Vectors(), width);
    this.limits = newFloats(rows.count);
    this.costs = newFloats(width);
    this.upper = newFloats(width).fill(Infinity);
  }
}

export enum Outcome {
  Running,
  Solved,
  /** Infeasible, unbounded or too hard. Floats prove none of these. */
  Failed,
}

/** A method that works in slices. Its answers are proposals: see certify.ts. */
export abstract class Solver {
  /** By column and by row, once solved. */
  readonly values: Floats;
  readonly prices: Floats;

  constructor(programme: Programme) {
    this.values = newFloats(programme.columns.count);
    this.prices = newFloats(programme.rows.count);
  }

  /** Reads the costs, and the limits and bounds, which are at most their first, and starts from the last solution. */
  abstract begin(): void;

  /** Goes on until the slice is over. */
  abstract advance(): Outcome;
}
