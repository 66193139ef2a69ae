// Dates and times in ISO 8601, in its extended form (2027-03-01T06:00+01:00) and its basic one (20270301T0600+0100).

import type { Calendar } from "./plan.js";

const DAY = String.raw`(\d{4})(-?)(0[1-9]|1[0-2])\2(0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`([01]\d|2[0-4])(?::?([0-5]\d)(?::?([0-5]\d(?:[.,]\d+)?))?)?`;
const OFFSET = String.raw`(Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)`;

/** A space may stand before the time, as spreadsheets write it. */
export const DATE = new RegExp(`^${DAY}(?:[T ]${TIME}${OFFSET}?)?$`);

export const MINUTE = 60_000;

export interface Instant {
  /** What a clock on the wall shows, as the milliseconds of a UTC date. */
  wall: number;
  /** The milliseconds by which that clock is ahead of UTC, where the text says so. */
  offset?: number;
}

/** Undefined for anything but a date that exists. */
export function parseDate(text: unknown): Instant | undefined {
  const match = typeof text === "string" ? DATE.exec(text) : null;
  if (!match) return undefined;
  const [, year, , month, day, hours = "0", minutes = "0", seconds = "0", zone, sign, ...ahead] = match;
  const midnight = new Date(`${year}-${month}-${day}`);
  const time = (Number(hours) * 60 + Number(minutes)) * MINUTE + Math.floor(1000 * secondsIn(seconds));
  if (midnight.getUTCDate() !== Number(day) || time > 24 * 60 * MINUTE) return undefined;
  const wall = midnight.getTime() + time;
  if (!zone) return { wall };
  const offset = (Number(ahead[0] ?? 0) * 60 + Number(ahead[1] ?? 0)) * MINUTE;
  return { wall, offset: sign === "-" ? -offset : offset };
}

/** A hair more, so that rounding down keeps the last millisecond. */
function secondsIn(text: string): number {
  return Number(text.replace(",", ".")) + 1e-9;
}

/**
 * The cycles from a valid calendar's start to the instant, which need not be whole. An instant with no
 * offset has that of the start. Undefined when only the instant has one.
 */
export function cyclesUntil({ wall, offset }: Instant, calendar: Calendar): number | undefined {
  const start = parseDate(calendar.start) as Instant;
  if (offset !== undefined && start.offset === undefined) return undefined;
  const shift = offset === undefined ? 0 : offset - (start.offset ?? 0);
  return (wall - shift - start.wall) / (calendar.cycleMinutes * MINUTE);
}
