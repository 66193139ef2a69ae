// A task that starts in working time, pauses in breaks, and ends as soon as its work is done.

import { spend } from "../../common/work";
import { Calendar } from "../../tasks/calendar";
import { Box } from "../engine/audit";
import { from, Literal, Point, until } from "../engine/literal";
import { high, isFalse, low } from "../engine/trail";
import { Conditional } from "./conditional";

/** Its start and end both follow from one number: the working cycles before its start. */
export class Pausing extends Conditional {
  constructor(
    start: Point,
    end: Point,
    applies: Literal,
    private work: i32,
    private calendar: Calendar,
  ) {
    super(start, end, applies);
  }

  propagate(): void {
    if (isFalse(this.applies)) return;
    spend(350);
    const calendar = this.calendar;
    const start = this.start;
    const end = this.end;
    const leastByStart = calendar.workUntil(low(start));
    const leastByEnd = calendar.workUntil(low(end) - 1) + 1 - this.work;
    const least = max(leastByStart, leastByEnd);
    const early = leastByStart === least ? from(start, low(start)) : from(end, low(end));
    this.conclude(from(start, calendar.cycleAfter(least + 1) - 1), early);
    this.conclude(from(end, calendar.cycleAfter(least + this.work)), early);

    const mostByStart = calendar.workUntil(high(start) + 1) - 1;
    const most = min(mostByStart, calendar.workUntil(high(end)) - this.work);
    const late = mostByStart === most ? until(start, high(start)) : until(end, high(end));
    this.conclude(until(start, calendar.cycleAfter(most + 1) - 1), late);
    this.conclude(until(end, calendar.cycleAfter(most + this.work)), late);
  }

  refutes(box: Box): bool {
    for (let start = box.low(this.start); start <= box.high(this.start); start++) {
      const end = this.calendar.endAfterPauses(start, this.work);
      const isWorking = this.calendar.endAfterPauses(start, 1) === start + 1;
      if (isWorking && box.low(this.end) <= end && end <= box.high(this.end)) return false;
    }
    return box.implies(this.applies);
  }
}
