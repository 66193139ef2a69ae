import { mismatch } from "./check-shape.js";
import { cyclesUntil, parseDate } from "./dates.js";
import { FieldError, quote, type Steps } from "./field-error.js";
import type { Calendar } from "./plan.js";

/** The cycle that a draft gives as a date. It is `least` or later. */
export function datedCycle(text: string, least: number, calendar: Calendar | undefined, path: Steps): number {
  const instant = parseDate(text);
  const refuse = (cause: string, hint?: string): FieldError =>
    new FieldError(path, `${quote(text)} ${cause}`, hint);
  if (!instant) {
    throw mismatch(text, calendar ? 'a cycle or a date such as "2027-03-01T06:00"' : "a whole number", path);
  }
  if (!calendar) throw refuse('is a date, but the model has no "calendar"', "add one, or write the cycle");
  const cycle = cyclesUntil(instant, calendar);
  const start = `the calendar's start, ${quote(calendar.start)}`;
  if (cycle === undefined) throw refuse(`has an offset, but ${start}, has none`, "give both one, or neither");
  if (cycle < least) throw refuse(`is before ${start}`);
  if (Number.isInteger(cycle)) return cycle;
  const hint = `a cycle lasts ${calendar.cycleMinutes} minutes from ${start}`;
  throw refuse(`falls between the cycles ${Math.floor(cycle)} and ${Math.ceil(cycle)}`, hint);
}
