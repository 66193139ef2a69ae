import { didYouMean, FieldError, type Steps } from "./field-error.js";
import type { Launch } from "./result.js";
import { isObject } from "./shape.js";

/** Left out, these have a default, so a slip in one's name would change the schedule unnoticed. */
const OPTIONAL = ["count", "every", "times", "resources", "duration"];
const FIELDS = new Set(["cycle", "process", "mode", ...OPTIONAL]);

/** Checks the form of the `launches` of a result. `count` defaults to 1, and other tools' fields are let be. */
export function launchEntries(value: unknown): Launch[] {
  requireLaunchList(value);
  return Array.from(value as unknown[], launchEntry);
}

/** Checks the form of the `variables` of a result, if it has any. */
export function variableValues(value: unknown): Record<string, number> | undefined {
  if (value === undefined) return undefined;
  if (!isObject(value) || value instanceof Map)
    throw new FieldError(["variables"], "expected an object with the value of each variable");
  for (const name in value) requireWhole(value[name], Number.MIN_SAFE_INTEGER, () => ["variables", name]);
  return value as Record<string, number>;
}

export function requireLaunchList(value: unknown): void {
  if (Array.isArray(value)) return;
  const hint = isObject(value) && "launches" in value ? "give the result's `launches`" : undefined;
  throw new FieldError(["launches"], "expected a list of launches", hint);
}

function launchEntry(value: unknown, index: number): Launch {
  if (!isObject(value)) {
    throw new FieldError(
      ["launches", index],
      "expected a launch",
      '{ "cycle": 0, "process": "buy", "count": 1 } is one',
    );
  }
  const fault = (field: string, message: string, hint?: string): FieldError =>
    new FieldError(["launches", index, field], message, hint);
  for (const field in value) {
    if (FIELDS.has(field)) continue;
    const absent = OPTIONAL.filter((name) => value[name] === undefined);
    const hint = didYouMean(field, absent, 1);
    if (hint) throw fault(field, "a launch has no such field", hint);
  }
  const { cycle, process, count = 1, every, times = 1, mode, resources, duration } = value;
  requireWhole(cycle, 0, () => ["launches", index, "cycle"]);
  requireWhole(count, 1, () => ["launches", index, "count"]);
  requireWhole(times, 1, () => ["launches", index, "times"]);
  if (every !== undefined || times > 1) {
    requireWhole(every, times > 1 ? 1 : 0, () => ["launches", index, "every"]);
    if (every > 0 && value.times === undefined) throw fault("every", "`every` needs `times` beside it");
  }
  if (duration !== undefined) requireWhole(duration, 0, () => ["launches", index, "duration"]);
  if (typeof process !== "string") throw fault("process", "expected the name of a process");
  if (mode !== undefined && typeof mode !== "string") throw fault("mode", "expected the name of a mode");
  if (resources !== undefined && !(Array.isArray(resources) && resources.every(isText))) {
    throw fault("resources", "expected a list of names");
  }
  return (value.count === undefined ? { ...value, count } : value) as unknown as Launch;
}

export function requireWhole(value: unknown, least: number, steps: () => Steps): asserts value is number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return;
  const wanted = `a whole number from ${least} to ${Number.MAX_SAFE_INTEGER}`;
  const field = steps();
  throw new FieldError(field, value === undefined ? `\`${field.at(-1)}\` is missing` : `expected ${wanted}`);
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}
