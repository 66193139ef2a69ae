import type { Condition } from "../../model/plan.js";
import { type Draft, type Link, Unnameable } from "./draft.js";

const MOST_PAIRS = 250_000;

/** A precedence as least lags between tasks. A greatest lag is a least one that points backwards. */
export function linksOf(
  draft: Draft,
  rule: Extract<Condition, { kind: "precedence" }>,
  index: number,
): Link[] {
  const { from = "end", to = "start", lag = 0, maxLag } = rule;
  const [earlier, later] = [draft.launchesOf(rule.before), draft.launchesOf(rule.after)];
  if (earlier.length * later.length > MOST_PAIRS) {
    throw new Unnameable(
      `constraints[${index}]`,
      `a precedence between over ${MOST_PAIRS} pairs of launches`,
    );
  }
  const [fromEnd, toEnd] = [from === "end", to === "end"];
  const links: Link[] = [];
  for (const before of earlier) {
    for (const after of later) {
      links.push({ before, after, fromEnd, toEnd, lag });
      if (maxLag === undefined) continue;
      links.push({ before: after, after: before, fromEnd: toEnd, toEnd: fromEnd, lag: 0 - maxLag });
    }
  }
  return links;
}
