import { Floats, newFloats } from "../common/memory";
import { grid } from "./grid";
import { counts, prices } from "./interior";
import { entries, launchColumns, offsets, rows } from "./matrix";
import { stockCount } from "./model";
import { spend } from "./work";

/**
 * By span between knots: what flows through it, times the change in its price. The solved programme
 * may have gained about that much by having things before their time.
 */
export function roughness(): Floats {
  const spans = newFloats(grid.size - 1);
  for (let column = 0; column < launchColumns; column++) {
    for (let at = offsets[column]; at < offsets[column + 1]; at++) {
      const row = rows[at];
      const knot = row / stockCount;
      const flow = abs(entries[at]) * counts[column];
      if (knot > 0) spans[knot - 1] += flow * abs(prices[row - stockCount] - prices[row]);
      if (knot < spans.length) spans[knot] += flow * abs(prices[row] - prices[row + stockCount]);
    }
  }
  spend(0.6 * offsets[launchColumns]);
  return spans;
}
