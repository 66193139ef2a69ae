import { InvalidArgumentError } from "commander";

const DECIMAL = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const MAX_WORKERS = 256;

function decimal(text: string): number {
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}

function whole(text: string, min: number, max: number, alternative = ""): number {
  const value = decimal(text);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}${alternative}.`);
}

export function isSeconds(text: string): boolean {
  return Number.isFinite(decimal(text));
}

export function parseSeconds(text: string): number {
  if (isSeconds(text)) return decimal(text);
  throw new InvalidArgumentError("Give a number of seconds, such as 10 or 0.5.");
}

export function parseGap(text: string): number {
  const isPercentage = text.endsWith("%");
  const value = isPercentage ? decimal(text.slice(0, -1)) / 100 : decimal(text);
  // A bare 5 is meant as 5%, and as a fraction would accept the empty schedule.
  if (isPercentage ? Number.isFinite(value) : value <= 1) return value;
  throw new InvalidArgumentError("Give a fraction such as 0.05, or a percentage such as 5%.");
}

export function parseWhole(text: string): number {
  return whole(text, 0, Number.MAX_SAFE_INTEGER);
}

export function parseWorkers(text: string): number {
  return whole(text, 1, MAX_WORKERS);
}

export function parseMaxLaunches(text: string): number {
  return text.toLowerCase() === "none" ? Infinity : whole(text, 0, Number.MAX_SAFE_INTEGER, ", or none");
}

export function parsePath(text: string): string {
  // Otherwise `--log --quiet` would write a file named --quiet.
  if (text && !text.startsWith("--")) return text;
  throw new InvalidArgumentError("Give a path.");
}
