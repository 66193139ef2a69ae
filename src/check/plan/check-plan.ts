import { InputError } from "../../model/input-error.js";
import { MAX_ENTRIES } from "../../model/limits.js";
import type { Model } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import type { Cause } from "../faults.js";
import type { CheckOptions, Fault, Verdict } from "../verdict.js";
import { constraintBreach, unmetConstraint } from "./constraints.js";
import { indicators, objectiveValues } from "./indicators.js";
import { broken } from "./jobs.js";
import { canBeChecked, checkHoldings, isLong, launchesBefore, outerRepeats } from "./long-schedule.js";
import { processBreach, tooFewRuns } from "./process-rules.js";
import { resourceBreaches } from "./resource-rules.js";
import { type Breach, indexRuns, lastEnd, type Run, unroll } from "./runs.js";
import { StockReplay, type TimedCause } from "./stock-replay.js";

/** Judges a schedule by each rule of a valid plan as it is stated there, and names the first one broken. */
export function checkPlan(model: Model, launches: readonly Launch[], options: CheckOptions = {}): Verdict {
  const horizon = Math.min(options.horizon ?? Infinity, model.horizon ?? Infinity);
  if (!canBeChecked(model, launches))
    throw new InputError(`this plan's schedule may have at most ${MAX_ENTRIES} entries, each repeat counted`);
  const verdict = (isLong(launches) ? checkLong : checkUnrolled)(model, launches, horizon);
  if (!verdict.valid) return verdict;
  const figures = indicators(model, launches);
  const objectives = objectiveValues(model, verdict.stock, { ...figures, makespan: verdict.end });
  return { ...verdict, objectives, indicators: figures };
}

function checkUnrolled(model: Model, launches: readonly Launch[], horizon: number): Verdict {
  const { runs, breach: unreadable } = unroll(model, launches);
  const runsOf = indexRuns(runs, ({ job }) => [job.process.name]);
  const runsOn = indexRuns(runs, ({ job }) => job.picks.keys());
  const breach = earliest([
    unreadable,
    ...model.processes.map((process) => processBreach(process, runsOf(process.name), horizon)),
    ...(model.resources ?? []).flatMap((resource) => resourceBreaches(resource, runsOn(resource.name))),
    ...(model.constraints ?? []).map((constraint, index) => constraintBreach(constraint, index, runsOf)),
  ]);
  const replay = new StockReplay(model);
  const end = lastEnd(runs);
  const shortage = replay.play(runs, breach?.at);
  const stock = Object.fromEntries(replay.levels);
  const cause =
    shortage ?? (breach ? { ...breach, cycle: breach.at.start } : at(end, unmetRule(model, runsOf, stock)));
  return cause
    ? { valid: false, fault: faultOf(cause, launches), stock, end: cause.cycle }
    : { valid: true, stock, end };
}

/** A rule on times or counts is blamed on an entry's first or last repeat, and before any shortage. */
function checkLong(model: Model, launches: readonly Launch[], horizon: number): Verdict {
  const outer = outerRepeats(launches);
  const { runs, breach: unreadable } = unroll(model, outer);
  const runsOf = indexRuns(runs, ({ job }) => [job.process.name]);
  const breach = earliest([
    unreadable,
    ...model.processes.map((process) => processBreach(process, runsOf(process.name), horizon)),
    ...(model.constraints ?? []).map((constraint, index) =>
      constraint.kind === "noOverlap" ? undefined : constraintBreach(constraint, index, runsOf),
    ),
  ]);
  if (breach) {
    const { start, entry } = breach.at;
    const fault = { ...faultOf({ ...breach, cycle: start }, outer), entry: outer[entry].entry };
    return {
      valid: false,
      fault,
      stock: checkHoldings(model, launchesBefore(launches, start)).stock,
      end: start,
    };
  }
  const verdict = checkHoldings(model, launches);
  const cause = verdict.valid ? unmetRule(model, runsOf, verdict.stock) : undefined;
  return cause ? { ...verdict, valid: false, fault: { ...cause, cycle: verdict.end } } : verdict;
}

function earliest(breaches: (Breach | undefined)[]): Breach | undefined {
  return breaches.reduce((first, next) =>
    next && (!first || next.at.order < first.at.order) ? next : first,
  );
}

/** A rule that no launch breaks, but that asks for more than the schedule holds. */
function unmetRule(
  model: Model,
  runsOf: (process: string) => Run[],
  stock: Record<string, number>,
): Cause | undefined {
  return [
    ...model.processes.map((process) => tooFewRuns(process, runsOf(process.name))),
    ...(model.constraints ?? []).map((constraint, index) => unmetConstraint(constraint, index, runsOf)),
    ...model.stocks.map(({ name, final = 0 }) => {
      const level = stock[name];
      return level < final
        ? broken("final", `${name} ends at ${level}, and the least is ${final}`)
        : undefined;
    }),
  ].find(Boolean);
}

function at(cycle: number, cause: Cause | undefined): TimedCause | undefined {
  return cause && { ...cause, cycle };
}

function faultOf({ reason, detail, cycle, at }: TimedCause, launches: readonly Launch[]): Fault {
  if (!at) return { cycle, reason, detail };
  return { cycle: at.start, process: launches[at.entry].process, reason, detail, entry: at.entry };
}
