// How dense the knots of a pass have to be.

import { horizon, processes, stockCount } from "../model";
import { Style } from "../style";
import { resetKnots, spacing } from "./knots";

/** The share of a style's knots that are spread evenly. */
const EVEN_KNOTS = 0.4;
/** A longer stride between reviews gets up to three times the knots, or its plan is too blurred to follow. */
const LONG_STRIDE = 40;
/** The most rows in a programme before refinement, which bounds its memory. */
const MAX_ROWS = 3000;
/** How many reviews ahead a deadline gets its knots. */
const DEADLINE_SIGHT = 6;

export function spaceKnots(style: Style, start: i32, widest: f64): void {
  const span = <f64>(horizon - start);
  const mostKnots = <f64>MAX_ROWS / stockCount;
  spacing.stride = <i32>max(1, nearest(span / style.reviews));
  const near = style.near * min(max(1, <f64>spacing.stride / LONG_STRIDE), 3);
  // Up to the next review, no span is to be more than half as wide as one that would feed itself.
  spacing.near = min(max(near, (4.0 * spacing.stride) / selfFeedingSpan()), mostKnots / 8);
  spacing.widest = max(span / mostKnots, min(widest, span / (EVEN_KNOTS * style.knots)));
  spacing.sight = style.isExhaustive ? horizon : DEADLINE_SIGHT * spacing.stride;
  resetKnots(start, <i32>(style.knots / 2));
}

/** The narrowest span of the grid within which some process would get back more of a stock than it takes. */
function selfFeedingSpan(): f64 {
  let narrowest = Infinity;
  for (let index = 0; index < processes.length; index++) {
    const process = processes[index];
    const loan = process.loans;
    // A process that also borrows a tool is held back by that.
    if (!loan || loan.next || process.delay === 0 || process.isBarred) continue;
    for (let net = process.net; net; net = net!.next) {
      if (net.stock === loan.stock)
        narrowest = min(narrowest, process.delay * (1 + loan.quantity / net.quantity));
    }
  }
  return narrowest;
}
