// Finds a few rules of an infeasible plan that are infeasible by themselves.

import { compileTasks } from "../../compile/tasks/compile.js";
import { Unnameable } from "../../compile/tasks/draft.js";
import { addTo } from "../../model/lists.js";
import { type Model, TIME } from "../../model/model.js";
import type { Diagnosis } from "../../model/result.js";
import { interleave, until, waitFor } from "../interleave.js";
import type { Search } from "../search.js";
import { Standing } from "../standing.js";
import { SLICE, type Steps } from "../steps.js";
import { vouchFor } from "../tasks/plan.js";
import { searchTasks } from "../tasks/search.js";
import { type Rule, rulesOf, withOnly } from "./rules.js";
import { settingOf } from "./setting.js";

/** The work allowed for one proof, cheapest first. With none, only compiling can show a contradiction. */
const EFFORTS = [0, 5 * SLICE, 50 * SLICE, 500 * SLICE];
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
  for (const rule of rules) addTo(kinds, rule.kind, rule);
  return kinds;
}

/** Undefined when the effort does not settle it. */
function* hasSchedule(model: Model, effort: number): Steps<boolean | undefined> {
  const setting = yield* settingOf(
    { ...model, goals: [TIME] },
    { horizon: model.horizon ?? Infinity, maxLaunches: Infinity },
  );
  const compiled = yield* compileTasks(setting, { mayGuess: effort > 0 });
  const standing = new Standing(1);
  const context = standing.contextFor(undefined, { seed: 1, lane: 0, lanes: () => 1, warn: () => {} });
  const searches: Search<unknown>[] = [];
  if (!(compiled instanceof Unnameable) && (effort > 0 || !compiled.form)) {
    searches.push({ share: 1, run: (own) => searchTasks(setting, compiled, vouchFor(setting), own) });
  }
  if (effort > 0) {
    const { boundByCounts } = yield* waitFor(import("../flows/plan-bounds.js"));
    searches.push({ share: 1, run: (own) => boundByCounts(setting.model, setting.horizon, own) });
  }
  yield* until(
    (work) => work > effort || !!standing.best || standing.isInfeasible,
    interleave(searches, context),
  );
  return standing.best ? true : standing.isInfeasible ? false : undefined;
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
