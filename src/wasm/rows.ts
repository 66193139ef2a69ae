// A linear programme as it is given, and the bound that prices prove for it.

/** The sum of `coefficient` x `column` over the terms is at most `limit`. */
export interface Row {
  terms: { column: number; coefficient: number }[];
  limit: number;
}

/** Maximise the sum of cost x value. Each list is by column, and `lower` is finite. */
export interface Columns {
  costs: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** What rounding may have cost, relative to the size of the numbers summed. */
const ROUNDING = 2e-15;
/** A reduced cost this small, relative to its terms, is taken for a rounded zero. */
const NOISE = 1e-9;

/** The bound that any prices >= 0 give (Lagrange), rounded upward. */
export function ceiling(
  rows: readonly Row[],
  prices: Float64Array,
  { costs, lower, upper }: Columns,
  values: Float64Array,
): number {
  const reduced = costs.slice();
  const sizes = costs.map(Math.abs);
  let total = 0;
  let error = 0;
  rows.forEach(({ terms, limit }, row) => {
    if (prices[row] === 0) return;
    total += prices[row] * limit;
    error += ROUNDING * Math.abs(prices[row] * limit);
    for (const { column, coefficient } of terms) {
      reduced[column] -= prices[row] * coefficient;
      sizes[column] += Math.abs(prices[row] * coefficient);
    }
  });
  for (let column = 0; column < costs.length; column++) {
    const isNoise = reduced[column] <= NOISE * sizes[column];
    const highest = isNoise ? Math.min(upper[column], 2 * Math.abs(values[column]) + 1) : upper[column];
    const value = reduced[column] > 0 ? Math.max(highest, lower[column]) : lower[column];
    total += reduced[column] * value;
    error += ROUNDING * sizes[column] * Math.max(Math.abs(value), Math.abs(values[column]));
  }
  return Number.isNaN(total + error) ? Infinity : total + error;
}
