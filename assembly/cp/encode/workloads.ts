import { newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Calendar } from "../../tasks/calendar";
import { NONE, Workload } from "../../tasks/form";
import { not, Point, until } from "../engine/literal";
import { imply, makeDecidable, newInteger } from "../engine/post";
import { high, isFalse, low } from "../engine/trail";
import { Overlap } from "../propagators/overlap";
import { unitsOf } from "./intervals";
import { Interval, Model } from "./model";
import { Sum } from "./sum";

const NO_BREAKS = new Calendar(newInts(0), newInts(0));

export function encodeWorkload(model: Model, resource: i32, workload: Workload): void {
  const uses = model.uses[resource];
  const work = new Sum();
  spend(100 + 10 * uses.length);
  for (let i = 0; i < uses.length; i++) {
    const interval = uses[i].interval;
    if (high(interval.end) <= workload.from || low(interval.start) >= workload.to) continue;
    makeDecidable(interval.start);
    for (let mode = 0; mode < interval.task.modes.length; mode++) {
      const units = unitsOf(interval.task.modes[mode], resource);
      if (units > 0 && !isFalse(interval.choices[mode]))
        work.add(cyclesInside(model, interval, mode, workload), units);
    }
  }
  if (!model.scope.isPartial) work.requireAtLeast(workload.min);
  work.requireAtMost(workload.max);
}

/** 0 unless the task runs in this mode. */
function cyclesInside(model: Model, interval: Interval, index: i32, workload: Workload): Point {
  const mode = interval.task.modes[index];
  const chosen = interval.choices[index];
  const calendar = mode.pauses && mode.calendar !== NONE ? model.form.calendars[mode.calendar] : NO_BREAKS;
  const inside = newInteger(
    0,
    max(0, min(mode.maxDuration, min(workload.to, model.horizon) - workload.from)),
  );
  imply(not(chosen), until(inside, 0));
  new Overlap(
    interval.start,
    interval.end,
    chosen,
    mode.duration,
    calendar,
    workload.from,
    workload.to,
    inside,
  );
  return inside;
}
