import type { Problem } from "../../compile/flows/problem.js";

/** A project starts from a stock that nothing makes and that is enough for one launch only. */
export function hasFirstToken({ initial, needs, results }: Problem): boolean {
  const made = new Uint8Array(initial.length);
  for (const stock of results.stocks) made[stock] = 1;
  return needs.stocks.some((stock, at) => !made[stock] && initial[stock] < 2 * needs.quantities[at]);
}
