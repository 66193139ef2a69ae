import { MINUTE, parseDate } from "../model/dates.js";
import type { Calendar } from "../model/plan.js";

const LAST_INSTANT = Date.UTC(9999, 11, 31, 23, 59);

/**
 * The wall-clock time of a cycle, as milliseconds of a UTC date. The start's own offset is kept,
 * so that a plan reads the same in every time zone.
 */
export function wallClock({ start, cycleMinutes }: Calendar, cycle: number): number {
  return (parseDate(start)?.wall ?? Number.NaN) + cycle * cycleMinutes * MINUTE;
}

/** Such as `2026-03-02 06:30`, which spreadsheets read as a date. Empty past the year 9999. */
export function formatDate(calendar: Calendar, cycle: number): string {
  const instant = wallClock(calendar, cycle);
  if (!(instant <= LAST_INSTANT)) return "";
  return new Date(instant).toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "");
}
