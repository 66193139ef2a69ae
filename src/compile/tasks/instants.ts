// A launch that takes no time and gives back some of what it needs. A level at the end of a cycle does not
// show whether that need was there, so it becomes a condition on what has started and ended by then.

import type { Stock } from "../../model/model.js";
import type { Draft, DraftTask, Posting } from "./draft.js";
import { Sum } from "./sum.js";

/** Past this many pairs of such a launch and another, the need is left to the checker. */
const MOST_PAIRS = 5000;

export function requireInstantNeeds(draft: Draft, stock: Stock, postings: Posting[]): void {
  const instants = postings.filter(({ mode, takes }) => mode.duration === 0 && takes > 0);
  const borrowers = instants.filter(({ gives }) => gives > 0);
  const isTooMany = borrowers.length * postings.length > MOST_PAIRS;
  // The condition lets every other launch of the cycle help, which only some orders bear out.
  const hasOrder =
    instants.length > 0 && postings.some(({ mode, takes, gives }) => mode.duration === 0 && takes !== gives);
  if (isTooMany || hasOrder) draft.isRelaxed = true;
  if (!isTooMany) for (const borrower of borrowers) requireNeed(draft, stock, borrower, postings);
}

function requireNeed(draft: Draft, stock: Stock, borrower: Posting, postings: Posting[]): void {
  const { task, mode, takes } = borrower;
  const found = new Sum().addMode(task, mode, -takes);
  /** 1 when the borrower runs in its mode, at least `lag` after that time of the other posting, if there is one. */
  const count = (weight: number, lag: number, other?: Posting, time: "start" | "end" = "start"): void => {
    if (weight === 0) return;
    const distance = new Sum().addTime("start", task, 1);
    const both = new Sum().addMode(task, mode, 1);
    if (other) {
      distance.addTime(time, other.task, -1);
      both.addMode(other.task, other.mode, 1);
    }
    both.addCondition(draft.define(distance, lag, Infinity), 1);
    found.addCondition(draft.define(both, other ? 3 : 2, Infinity), weight);
  };
  for (const { cycle, quantity } of stock.changes ?? []) count(quantity, quantity > 0 ? cycle : cycle + 1);
  for (const other of postings.filter((each) => each.task !== task)) {
    if (other.mode.duration > 0) {
      count(-other.takes, 1, other);
      count(other.gives, 0, other, "end");
    } else
      count(
        other.gives - other.takes,
        other.gives > other.takes || isAhead(other, task, mode.way) ? 0 : 1,
        other,
      );
  }
  draft.require(found, -stock.quantity, Infinity);
}

/** Alike launches of one cycle may as well go in the order of their tasks. */
function isAhead({ task, mode }: Posting, borrower: DraftTask, way: number): boolean {
  return mode.way === way && task.index < borrower.index;
}
