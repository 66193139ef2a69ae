import type { Progress } from "../../run/options.js";
import type { Holder } from "../holders.js";
import type { Run } from "../runs.js";
import type { Schedule } from "../schedule.js";
import { closuresOf } from "./closures.js";
import type { ChartData } from "./data.js";
import { findFolds } from "./folds.js";
import { chartGantt } from "./gantt.js";
import { chartLevels, deliveries } from "./levels.js";
import { chartSearch } from "./search.js";
import { countSpans } from "./spans.js";
import { TimeAxis } from "./time-axis.js";

/** A due date or a delivery may stretch the axis this far past the schedule's end. */
const MOST_STRETCH = 1.5;
const LEAST_PATTERN_SHARE = 0.05;
/** Ten times the bars that a Gantt chart holds. */
const CROWDED_LAUNCHES = 100_000;

/** `detail`, from 1 down, scales how many bars and points are kept. */
export function chartData(
  schedule: Schedule,
  holders: Holder[],
  progress: readonly Progress[],
  detail: number,
): ChartData {
  const axis = timeAxis(schedule);
  return {
    end: axis.end,
    folds: axis.folds,
    calendar: schedule.model.calendar,
    gantt: chartGantt(schedule, holders, axis, detail),
    levels: chartLevels(schedule, axis, detail),
    search: chartSearch(schedule, progress),
  };
}

function timeAxis({ model, result, runs, byProcess }: Schedule): TimeAxis {
  const dues = [...byProcess.keys()].flatMap(({ due }) =>
    due ? { cycle: due.cycle, every: 1, times: 1 } : [],
  );
  const dates = [...dues, ...model.stocks.flatMap(deliveries)];
  const near = dates.filter(({ cycle }) => cycle >= 0 && cycle <= result.end * MOST_STRETCH);
  const end = near.reduce((latest, { cycle }) => Math.max(latest, cycle), Math.max(1, result.end));
  const closureEdges = (model.resources ?? [])
    .flatMap((resource) => closuresOf(resource, end))
    .flatMap((closure) => [closure, { ...closure, cycle: closure.cycle + Math.max(0, closure.length - 1) }]);
  const folded = new TimeAxis(end, findFolds(runs, [...dates, ...closureEdges], end));
  return losesPatterns(folded, runs) ? new TimeAxis(end, []) : folded;
}

/**
 * Whether the patterns would be slivers beside a long run-up or wind-down, with too many launches for
 * zooming to show them. Folding would then hide most of the schedule, and show nothing in return.
 */
function losesPatterns(axis: TimeAxis, runs: Run[]): boolean {
  const patterns = axis.folds.reduce((sum, { period }) => sum + period, 0);
  if (patterns >= LEAST_PATTERN_SHARE * axis.length) return false;
  return runs.reduce((sum, run) => sum + countSpans(run, run.duration, axis), 0) > CROWDED_LAUNCHES;
}
