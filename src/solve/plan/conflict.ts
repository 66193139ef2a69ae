// Finds a few rules of an infeasible plan that are infeasible by themselves.

import { SLICE, type Steps } from "../../core/steps.js";
import type { Model } from "../../model/model.js";
import type { Diagnosis } from "../../model/result.js";
import { within } from "../interleave.js";
import { isRefuted } from "./bound/bounds.js";
import { exhaust } from "./exhaust.js";
import { lower } from "./lower/lower.js";
import { type Rule, rulesOf, withOnly } from "./rules.js";
import { tighten } from "./tighten/tighten.js";

/** The work allowed for one proof, round by round. */
const PROOF_WORK = [2 * SLICE, 30 * SLICE, 300 * SLICE];
/** A longer list would explain nothing. */
const MAX_LISTED = 40;

/** A deletion filter: rules are lifted, many at a time at first, for as long as the proof still holds. */
export function* explainConflict(model: Model, report: (diagnosis: Diagnosis) => void): Steps {
  const rules = rulesOf(model);
  let kept = rules;
  const needed = new Set<Rule>();
  report(diagnosisOf(kept));
  for (const work of PROOF_WORK) {
    for (let size = Math.ceil(kept.length / 2); size >= 1; size = size > 1 ? Math.ceil(size / 2) : 0) {
      for (let at = 0; at < kept.length; ) {
        const rest = kept.toSpliced(at, size);
        const isSettled = kept.slice(at, at + size).some((rule) => needed.has(rule));
        const isFeasible = isSettled || (yield* hasSchedule(withOnly(model, rules, new Set(rest)), work));
        if (isFeasible === false) {
          kept = rest;
          report(diagnosisOf(kept));
          continue;
        }
        if (isFeasible && size === 1) needed.add(kept[at]);
        at += size;
      }
    }
    if (needed.size === kept.length) return;
  }
}

/** Undefined when the work allowed does not settle it. */
function* hasSchedule(model: Model, work: number): Steps<boolean | undefined> {
  const plan = yield* tighten(yield* lower(model, Infinity));
  if (!plan || (yield* isRefuted(plan))) return false;
  let answer: boolean | undefined;
  const search = exhaust(plan, 1, {
    // Once there is one schedule, none is better than this and the search ends.
    best: () => (answer ? { batches: new Float64Array(), score: [-1] } : undefined),
    bound: () => [],
    offer: () => {
      answer = true;
    },
    prove: () => {
      answer ??= false;
    },
  });
  yield* within(work, search);
  return answer;
}

function diagnosisOf(rules: readonly Rule[]): Diagnosis {
  const telling = rules.filter(({ isRuns }) => !isRuns).reverse();
  if (telling.length > MAX_LISTED) {
    return {
      message: `no schedule keeps every rule; the conflict was narrowed to ${rules.length} of them`,
      processes: [],
    };
  }
  const these = rules.length === 1 ? "this rule" : `these ${rules.length} rules together`;
  return {
    message: rules.length > 0 ? `no schedule keeps ${these}` : "no schedule exists",
    processes: [...new Set(rules.flatMap(({ processes }) => processes))],
    conflict: telling.concat(rules.filter(({ isRuns }) => isRuns)).map(({ text }) => text),
  };
}
