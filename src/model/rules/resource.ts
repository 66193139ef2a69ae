import { didYouMean, FieldError, quote, type Steps } from "../field-error.js";
import type { Interval, Resource, Setups } from "../plan.js";
import { checkRange } from "./common.js";

export function checkResource(resource: Resource, index: number, horizon: number | undefined): void {
  const { unavailable, shifts, workload, setups, capacity = 1, batch } = resource;
  const path = ["resources", index];
  unavailable?.forEach((interval, position) => {
    const isHandover = interval.from === interval.to && interval.units === undefined;
    if (!isHandover) checkInterval(interval, [...path, "unavailable", position]);
  });
  shifts?.windows.forEach((window, position) => {
    checkWindow(window, shifts.every, [...path, "shifts", "windows", position]);
  });
  workload?.forEach((limit, position) => {
    checkWorkload(limit, horizon, [...path, "workload", position]);
  });
  if (!setups) return;
  checkSetups(setups, [...path, "setups"]);
  if (capacity <= 1 || batch) return;
  throw new FieldError(
    [...path, "setups"],
    `"setups" cannot be combined with a pool, and ${quote(resource.name)} has ${capacity} units`,
    'declare each machine as a resource of its own, or write "batch": true',
  );
}

function checkInterval({ from, to }: Interval, path: Steps, hint = 'it ends just before "to"'): void {
  if (from >= to) throw new FieldError([...path, "to"], `the interval from ${from} to ${to} is empty`, hint);
}

function checkWindow(window: Interval, every: number, path: Steps): void {
  const hint = `write a shift that runs past ${every} as two windows: one up to there, one from 0`;
  checkInterval(window, path, hint);
  if (window.to <= every) return;
  throw new FieldError([...path, "to"], `"to" is ${window.to}, but the shifts repeat at ${every}`, hint);
}

function checkWorkload(
  limit: NonNullable<Resource["workload"]>[number],
  horizon: number | undefined,
  path: Steps,
): void {
  checkInterval(limit, path);
  checkRange(limit, path);
  if (limit.min && limit.every && horizon === undefined) {
    const hint = "the least work would be owed for ever";
    throw new FieldError(
      [...path, "min"],
      '"min" cannot be combined with "every" in a model with no "horizon"',
      hint,
    );
  }
  const length = limit.to - limit.from;
  if ((limit.every ?? length) >= length) return;
  throw new FieldError(
    [...path, "every"],
    `"every" is ${limit.every}, less than the interval's ${length} cycles`,
  );
}

function checkSetups({ families, delay, cost, initial }: Setups, path: Steps): void {
  const seen = new Set<string>();
  families.forEach((family, index) => {
    if (seen.add(family).size > index) return;
    throw new FieldError([...path, "families", index], `the family ${quote(family)} is listed twice`);
  });
  if (delay) checkTable(delay, families, [...path, "delay"]);
  if (cost) checkTable(cost, families, [...path, "cost"]);
  if (initial === undefined || seen.has(initial)) return;
  const hint = didYouMean(initial, families) ?? 'add it to "families"';
  throw new FieldError([...path, "initial"], `unknown family ${quote(initial)}`, hint);
}

function checkTable(table: number[][], families: string[], path: Steps): void {
  const hint = "a table has a row for each family before, and in it a number for each family after";
  const expected = `but "families" lists ${families.length}`;
  if (table.length !== families.length) {
    throw new FieldError(path, `the number of rows is ${table.length}, ${expected}`, hint);
  }
  table.forEach(({ length }, row) => {
    if (length === families.length) return;
    const message = `the length of the row from ${quote(families[row])} is ${length}, ${expected}`;
    throw new FieldError([...path, row], message, hint);
  });
}
