import { AmountsBuilder } from "../compile/flows/amounts.js";
import { SLICE, type Steps } from "../run/steps.js";
import { base64 } from "./generated/release/lp-gradient.js";
import { Instance, type Pointer } from "./instance.js";
import { type Columns, ceiling, type Row } from "./rows.js";

interface Exports {
  loadMatrix(offsets: Pointer, columns: Pointer, entries: Pointer, columnCount: number): void;
  begin(costs: Pointer, upper: Pointer, limits: Pointer): void;
  descend(work: number): number;
  relativeError(): number;
  writeSolution(values: Pointer, prices: Pointer): void;
}

interface Approximation {
  /** No point is worth more. Infinity when the prices prove nothing yet. */
  bound: number;
  /** They may break the rows a little. */
  values: Float64Array;
  error: number;
}

/** The ceiling takes a tiny profit for a rounded zero. At these prices it may be a real one. */
const MARGIN = 1e-6;
/** The work for each term that a refinement gets: some thousands of steps. */
const PATIENCE = 3000;
/** A look at the error costs about as much as three steps. */
const TERM_VISITS_BETWEEN_LOOKS = 10;

/** A sparse linear programme of any size, whose columns start at 0. It is solved ever more closely, never exactly. */
export class LargeProgramme {
  private readonly termCount: number;
  private readonly engine = new Instance<Exports>(base64);
  private readonly columns: Columns;
  private readonly values: Pointer;
  private readonly prices: Pointer;

  constructor(
    private readonly rows: readonly Row[],
    { costs, upper }: Omit<Columns, "lower">,
  ) {
    const { engine } = this;
    const builder = new AmountsBuilder();
    for (const { terms } of rows) {
      for (const { column, coefficient } of terms) builder.add(column, coefficient);
      builder.endList();
    }
    const { offsets, stocks: columns, quantities: entries } = builder.build();
    engine.exports.loadMatrix(
      engine.putInts(offsets),
      engine.putInts(columns),
      engine.putFloats(entries),
      costs.length,
    );
    const limits = engine.putFloats(rows.map(({ limit }) => limit));
    engine.exports.begin(engine.putFloats(costs), engine.putFloats(upper), limits);
    this.termCount = entries.length;
    this.columns = { costs, upper, lower: new Float64Array(costs.length) };
    this.values = engine.exports.newFloats(costs.length);
    this.prices = engine.exports.newFloats(rows.length);
  }

  /** Goes on from where it stands, until the relative error is within `tolerance` or `work` is done. */
  *refine(tolerance: number, work = PATIENCE * this.termCount): Steps<Approximation> {
    const { engine } = this;
    let error = Infinity;
    for (let done = 0; done < work && !(error <= tolerance); ) {
      for (const look = done + TERM_VISITS_BETWEEN_LOOKS * this.termCount; done <= look; ) {
        const slice = engine.exports.descend(SLICE / 4);
        done += slice;
        yield slice;
      }
      error = engine.exports.relativeError();
    }
    yield 3 * this.termCount;
    engine.exports.writeSolution(this.values, this.prices);
    const values = engine.floats(this.values).slice();
    const bound = ceiling(this.rows, engine.floats(this.prices), this.columns, values);
    return { bound: bound + MARGIN * Math.abs(bound), values, error };
  }
}
