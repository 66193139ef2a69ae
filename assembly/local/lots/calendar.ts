// When a resource may work. Shifts and quotas repeat by arithmetic, so any horizon costs the same.

import { Floats } from "../../common/memory";
import { spend } from "../../common/work";
import { Calendar, calendars, lineOf, Option, Quota } from "./plan";
import { addToLevel } from "./state";

/** `start` if the option can work from then for `delay` cycles; else a later cycle worth trying. */
export function nextWorkingStart(option: Option, start: f64, delay: f64): f64 {
  if (delay === 0) return start;
  const calendar = calendars[option.resource];
  let next = start;
  if (calendar.closed.length > 0) next = afterClosures(calendar.closed, next, delay);
  if (calendar.every > 0) next = insideShift(calendar, next, delay);
  for (let i = 0; i < calendar.quotas.length && next === start; i++) {
    next = withinQuota(calendar.quotas[i], start, delay, -option.hold.during);
  }
  return next;
}

/** The next cycle at which a closure ends or a shift begins. */
export function nextCalendarChange(option: Option, cycle: f64, delay: f64): f64 {
  if (delay === 0) return Infinity;
  const calendar = calendars[option.resource];
  const closure = intervalAfter(calendar.closed, cycle);
  const next = closure < calendar.closed.length ? calendar.closed[closure + 1] : Infinity;
  if (calendar.every === 0 || calendar.shifts.length === 0) return next;
  const repeat = floor(cycle / calendar.every) * calendar.every;
  let at = intervalAfter(calendar.shifts, cycle - repeat);
  if (at < calendar.shifts.length && repeat + calendar.shifts[at] <= cycle) at += 2;
  return min(next, repeat + (at < calendar.shifts.length ? calendar.shifts[at] : calendar.every));
}

/** The first interval that ends after the cycle. */
function intervalAfter(intervals: Floats, cycle: f64): i32 {
  let low = 0;
  let high = intervals.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (intervals[2 * middle + 1] > cycle) high = middle;
    else low = middle + 1;
  }
  spend(23);
  return 2 * low;
}

function afterClosures(closed: Floats, start: f64, delay: f64): f64 {
  const at = intervalAfter(closed, start);
  return at < closed.length && closed[at] < start + delay ? closed[at + 1] : start;
}

/** A shift that runs over the end of a repeat is listed on both sides, at its full length. */
function insideShift(calendar: Calendar, start: f64, delay: f64): f64 {
  const shifts = calendar.shifts;
  let repeat = floor(start / calendar.every) * calendar.every;
  let at = intervalAfter(shifts, start - repeat);
  for (let left = shifts.length + 2; left > 0 && shifts.length > 0; left -= 2, at += 2) {
    if (at === shifts.length) {
      at = 0;
      repeat += calendar.every;
    }
    const from = max(start, repeat + shifts[at]);
    if (from + delay <= repeat + shifts[at + 1]) return from;
    spend(5);
  }
  return Infinity;
}

// A quota's level holds, through each period, the work still allowed in that period's interval.

function periodOf(quota: Quota, cycle: f64): f64 {
  return quota.from + max(0, floor((cycle - quota.from) / quota.every)) * quota.every;
}

/** The periods that lie wholly inside a launch are all alike, and are taken in one stretch. */
function stretchEnd(quota: Quota, period: f64, start: f64, end: f64): f64 {
  return period < start ? period + quota.every : max(period + quota.every, periodOf(quota, end - 1));
}

function overlap(quota: Quota, period: f64, start: f64, end: f64): f64 {
  return max(0, min(end, period + quota.length) - max(start, period));
}

function withinQuota(quota: Quota, start: f64, delay: f64, units: f64): f64 {
  const end = start + delay;
  for (let period = periodOf(quota, start); period < end; ) {
    const next = stretchEnd(quota, period, start, end);
    const allowed = floor(lineOf(quota.level).lowest(period, next) / units);
    if (overlap(quota, period, start, end) > allowed) return period + quota.length - allowed;
    period = next;
  }
  return start;
}

/** How many such launches the option's quotas allow. */
export function quotaRoom(option: Option, start: f64, delay: f64): f64 {
  const quotas = calendars[option.resource].quotas;
  const end = start + delay;
  let room: f64 = Infinity;
  for (let i = 0; i < quotas.length; i++) {
    const quota = quotas[i];
    for (let period = periodOf(quota, start); period < end; period = stretchEnd(quota, period, start, end)) {
      const work = -option.hold.during * overlap(quota, period, start, end);
      const left = lineOf(quota.level).lowest(period, stretchEnd(quota, period, start, end));
      if (work > 0) room = min(room, floor(left / work));
    }
  }
  return room;
}

export function chargeQuotas(option: Option, start: f64, delay: f64, count: f64): void {
  const quotas = calendars[option.resource].quotas;
  const end = start + delay;
  for (let i = 0; i < quotas.length; i++) {
    const quota = quotas[i];
    for (let period = periodOf(quota, start); period < end; period = stretchEnd(quota, period, start, end)) {
      const work = option.hold.during * overlap(quota, period, start, end) * count;
      addToLevel(quota.level, period, stretchEnd(quota, period, start, end), work);
    }
  }
}
