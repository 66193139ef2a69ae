import { SLICE, type Steps } from "../run/steps.js";
import { base64 } from "./generated/release/lp-simplex.js";
import { Instance, type Pointer } from "./instance.js";
import { type Columns, ceiling, type Row } from "./rows.js";

interface Relaxation {
  /** No point is worth more: -Infinity when there is none, Infinity when nothing could be confirmed. */
  bound: number;
  /** The best point, and the price of each row there. */
  optimum?: { values: Float64Array; prices: Float64Array };
  isUnbounded?: boolean;
}

/** Past this many cells a dense tableau is too slow to be of use. */
export const MAX_CELLS = 600_000;

interface Exports {
  load(matrix: Pointer, limits: Pointer, columns: number): void;
  setColumn(column: number, cost: number, lower: number, upper: number): void;
  begin(): void;
  solveUntil(work: number): number;
  solution(): Pointer;
  writePrices(prices: Pointer): void;
  writeContradiction(weights: Pointer): void;
  takeWork(): number;
}

const STATES = ["running", "optimal", "infeasible", "unbounded", "failed"] as const;

/**
 * A small linear programme, solved again and again under other costs and bounds. The simplex
 * method only proposes prices: each bound is worked out anew from the rows as they were given.
 */
export class LinearProgramme {
  private readonly engine = new Instance<Exports>(base64);
  private readonly rowScales: number[];
  private readonly weights: Pointer;
  private readonly termCount: number;

  constructor(
    private readonly rows: readonly Row[],
    private readonly columnCount: number,
  ) {
    this.rowScales = rows.map(scaleOf);
    this.termCount = rows.reduce((sum, { terms }) => sum + terms.length, 0);
    const matrix = new Float64Array(rows.length * columnCount);
    rows.forEach(({ terms }, row) => {
      for (const { column, coefficient } of terms) {
        matrix[row * columnCount + column] += coefficient * this.rowScales[row];
      }
    });
    const limits = rows.map(({ limit }, row) => limit * this.rowScales[row]);
    this.engine.exports.load(this.engine.putFloats(matrix), this.engine.putFloats(limits), columnCount);
    this.weights = this.engine.exports.newFloats(rows.length);
  }

  *solve(columns: Columns): Steps<Relaxation> {
    const { exports } = this.engine;
    for (let column = 0; column < this.columnCount; column++) {
      if (columns.lower[column] > columns.upper[column]) return { bound: -Infinity };
      exports.setColumn(column, columns.costs[column], columns.lower[column], columns.upper[column]);
    }
    exports.begin();
    let state: (typeof STATES)[number];
    do {
      state = STATES[exports.solveUntil(SLICE)];
      yield 1.5 * exports.takeWork() + 3 * this.termCount + 400;
    } while (state === "running");
    if (state === "failed" || state === "unbounded")
      return { bound: Infinity, isUnbounded: state === "unbounded" };

    const values = this.engine.floats(exports.solution(), this.columnCount).slice();
    if (state === "optimal") exports.writePrices(this.weights);
    else exports.writeContradiction(this.weights);
    const prices = this.engine.floats(this.weights).map((weight, row) => weight * this.rowScales[row]);
    if (state === "optimal")
      return { bound: ceiling(this.rows, prices, columns, values), optimum: { values, prices } };
    const costless = { ...columns, costs: new Float64Array(this.columnCount) };
    return { bound: ceiling(this.rows, prices, costless, values) < 0 ? -Infinity : Infinity };
  }
}

/** A power of two, so that scaling loses nothing, that brings the row's terms near 1. */
function scaleOf({ terms }: Row): number {
  let [least, most] = [Infinity, 0];
  for (const { coefficient } of terms) {
    if (coefficient === 0) continue;
    least = Math.min(least, Math.abs(coefficient));
    most = Math.max(most, Math.abs(coefficient));
  }
  let scale = 1;
  while (most > 0 && least * most * scale * scale > 2) scale /= 2;
  return scale;
}
