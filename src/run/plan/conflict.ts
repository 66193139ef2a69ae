// Finds a few rules of an infeasible plan that are infeasible by themselves.

import { lower } from "../../compile/lots/lower.js";
import type { Model } from "../../model/model.js";
import type { Diagnosis } from "../../model/result.js";
import { isRefuted } from "../../solve/plan/bound/bounds.js";
import { exhaust } from "../../solve/plan/exhaust.js";
import { tighten } from "../../solve/plan/tighten/tighten.js";
import { isRefutedByTolls } from "../../solve/plan/tolls/search.js";
import { within } from "../interleave.js";
import { SLICE, type Steps } from "../steps.js";
import { type Rule, rulesOf, withOnly } from "./rules.js";

/** Proofs, cheapest first: tightening alone, then with the counts, then with this much of tolls and exact search. */
const [BY_TIGHTENING, BY_COUNTS] = [-1, 0];
const EFFORTS = [BY_TIGHTENING, BY_COUNTS, 2 * SLICE, 30 * SLICE, 300 * SLICE];
/** A longer list would explain nothing. */
const MAX_LISTED = 40;

/** A deletion filter: rules are lifted, many at a time at first, for as long as the proof still holds. */
export function* explainConflict(model: Model, report: (diagnosis: Diagnosis) => void): Steps {
  const rules = rulesOf(model);
  let kept = rules;
  const needed = new Set<Rule>();
  function* lift(lifted: Rule[], effort: number): Steps<boolean> {
    if (lifted.some((rule) => needed.has(rule))) return false;
    const rest = new Set(kept);
    for (const rule of lifted) rest.delete(rule);
    const isFeasible = yield* hasSchedule(withOnly(model, rules, rest), effort);
    if (isFeasible && lifted.length === 1) needed.add(lifted[0]);
    if (isFeasible !== false) return false;
    kept = [...rest];
    report(diagnosisOf(kept));
    return true;
  }
  report(diagnosisOf(kept));
  for (const effort of EFFORTS) {
    if (needed.size === kept.length) return;
    if (!(yield* lift([], effort))) continue;
    // Most kinds of rule have no part in a conflict, and go in one step each.
    for (const ofKind of byKind(kept).values()) yield* lift(ofKind, effort);
    for (let size = Math.ceil(kept.length / 2); size >= 1; size = size > 1 ? Math.ceil(size / 2) : 0) {
      for (let at = 0; at < kept.length; ) if (!(yield* lift(kept.slice(at, at + size), effort))) at += size;
    }
  }
}

function byKind(rules: readonly Rule[]): Map<string, Rule[]> {
  const kinds = new Map<string, Rule[]>();
  for (const rule of rules) if (!kinds.get(rule.kind)?.push(rule)) kinds.set(rule.kind, [rule]);
  return kinds;
}

/** Undefined when the effort does not settle it. */
function* hasSchedule(model: Model, effort: number): Steps<boolean | undefined> {
  const plan = yield* tighten(yield* lower(model, Infinity));
  if (!plan || (effort >= BY_COUNTS && (yield* isRefuted(plan)))) return false;
  if (effort <= BY_COUNTS) return undefined;
  if (yield* within(effort, isRefutedByTolls(plan))) return false;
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
  yield* within(effort, search);
  return answer;
}

/** Where there are too many rules to list, those of the commonest kinds are only counted. */
function diagnosisOf(rules: readonly Rule[]): Diagnosis {
  const counted: string[] = [];
  let listed = rules;
  for (const [kind, { length }] of [...byKind(rules)].sort((a, b) => b[1].length - a[1].length)) {
    if (listed.length <= MAX_LISTED) break;
    listed = listed.filter((rule) => rule.kind !== kind);
    counted.push(`${kind}: ${length} rules of this kind`);
  }
  // Nearly every task has a rule on its runs, so the others tell more.
  const isRuns = ({ kind }: Rule): boolean => kind.endsWith(".runs");
  const telling = listed.filter((rule) => !isRuns(rule)).reverse();
  const these = rules.length === 1 ? "this rule" : `these ${rules.length} rules together`;
  return {
    message: rules.length > 0 ? `no schedule keeps ${these}` : "no schedule exists",
    processes: [...new Set(listed.flatMap(({ processes }) => processes))],
    conflict: [...telling, ...listed.filter(isRuns)].map(({ text }) => text).concat(counted),
  };
}
