import type { Progress } from "../../run/options.js";
import type { Holder } from "../holders.js";
import type { Schedule } from "../schedule.js";
import { closuresOf } from "./closures.js";
import type { ChartData } from "./data.js";
import { findFolds } from "./folds.js";
import { chartGantt } from "./gantt.js";
import { chartLevels, deliveries } from "./levels.js";
import { chartSearch } from "./search.js";
import { TimeAxis } from "./time-axis.js";

/** A due date or a delivery may stretch the axis this far past the schedule's end. */
const MOST_STRETCH = 1.5;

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
  return new TimeAxis(end, findFolds(runs, [...dates, ...closureEdges], end));
}
