import type { Calendar } from "../../model/plan.js";
import { wallClock } from "../clock.js";
import { number } from "../wording.js";

interface Tick {
  cycle: number;
  label: string;
}

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const FIRST_MONDAY = 4 * DAY;
const STEP_MINUTES = [
  1, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10_080, 20_160, 40_320, 131_040, 524_160,
];

const dayFormat = new Intl.DateTimeFormat("en-GB", {
  timeZone: "UTC",
  weekday: "short",
  day: "numeric",
  month: "short",
});
const yearFormat = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", dateStyle: "medium" });
const timeFormat = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", timeStyle: "short" });

/** Round cycles or times from `from` up to `to`, at least `spacing` cycles apart. */
export function ticks(from: number, to: number, spacing: number, calendar?: Calendar): Tick[] {
  const dated = calendar && dateTicks(from, to, spacing, calendar);
  if (dated) return dated;
  const power = 10 ** Math.floor(Math.log10(Math.max(1, spacing)));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= spacing) ?? 10);
  return multiples(from, to, step).map((cycle) => ({ cycle, label: number(cycle) }));
}

function dateTicks(from: number, to: number, spacing: number, calendar: Calendar): Tick[] | undefined {
  const minutes = STEP_MINUTES.find((step) => step >= Math.max(1, spacing) * calendar.cycleMinutes);
  const [origin, first, last] = [0, from, to].map((cycle) => wallClock(calendar, cycle));
  if (!minutes || Number.isNaN(new Date(last).getTime())) return undefined;
  return multiples(first - FIRST_MONDAY, last - FIRST_MONDAY, minutes * MINUTE).map((offset, index) => {
    const instant = offset + FIRST_MONDAY;
    const day = (minutes > 20_160 ? yearFormat : dayFormat).format(instant);
    const time = timeFormat.format(instant);
    const label = instant % DAY === 0 ? day : index === 0 ? `${day.slice(0, 3)} ${time}` : time;
    return { cycle: (instant - origin) / MINUTE / calendar.cycleMinutes, label };
  });
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}
