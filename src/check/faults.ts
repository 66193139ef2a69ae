// The wording of what can be wrong with a schedule of a classic model.

import { quote } from "../model/field-error.js";
import { suggest } from "../model/suggest.js";
import type { Fault } from "./verdict.js";

export type Cause = Pick<Fault, "reason" | "detail">;

export const MAX_EXACT = Number.MAX_SAFE_INTEGER;

export function unknownProcess(name: string, known: readonly string[]): Cause {
  const nearest = suggest(name, known);
  const hint = nearest === undefined ? "" : `; did you mean ${quote(nearest)}?`;
  return { reason: "unknown process", detail: `no process is named ${quote(name)}${hint}` };
}

export function cycleGoesBack(previous: number): Cause {
  return { reason: "cycle goes back", detail: `the launch before it is at cycle ${previous}` };
}

export function endsTooLate(end: number, horizon: number): Cause {
  return end > MAX_EXACT
    ? { reason: "overflow", detail: `it would end after cycle ${MAX_EXACT}` }
    : { reason: "ends after the horizon", detail: `it ends at cycle ${end}, and the horizon is ${horizon}` };
}

export function insufficient(stock: string, needed: number, level: number): Cause {
  const amount = needed > MAX_EXACT ? `more than ${MAX_EXACT}` : needed;
  return { reason: "stock insufficient", detail: `needs ${amount} ${stock}, has ${level}` };
}

export function overflow(stock: string): Cause {
  return { reason: "overflow", detail: `${stock} would exceed ${MAX_EXACT}` };
}
