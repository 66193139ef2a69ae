import { describe } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";
import { checkOptionNames } from "../model/option-names.js";
import type { SolveOptions } from "./options.js";

const MOST_WORKERS = 256;

type Rule = [isValid: (value: number) => boolean, expected: string];

const AMOUNT: Rule = [(value) => value >= 0, "a number, 0 or more"];
const WHOLE: Rule = [(value) => Number.isSafeInteger(value) && value >= 0, "a whole number, 0 or more"];
const LIMIT: Rule = [(value) => value === Infinity || WHOLE[0](value), `${WHOLE[1]}, or Infinity`];

const RULES = {
  seconds: AMOUNT,
  gap: AMOUNT,
  stall: AMOUNT,
  horizon: LIMIT,
  maxLaunches: LIMIT,
  work: LIMIT,
  seed: WHOLE,
  launchesPerSecond: [(value) => value > 0, "a number above 0"],
  workers: [(value) => WHOLE[0](value) && value >= 1 && value <= MOST_WORKERS, `from 1 to ${MOST_WORKERS}`],
} satisfies Partial<Record<keyof SolveOptions, Rule>>;

const OTHER_OPTIONS = [
  "startFrom",
  "startValues",
  "signal",
  "onSolution",
  "onBound",
  "onProgress",
  "onWarning",
];

export function validateOptions(options: SolveOptions): void {
  checkOptionNames(options, [...Object.keys(RULES), ...OTHER_OPTIONS]);
  for (const [name, [isValid, expected]] of Object.entries<Rule>(RULES)) {
    const value = options[name as keyof typeof RULES];
    if (value !== undefined && !(typeof value === "number" && isValid(value))) {
      throw new InputError(`${name} must be ${expected}, not ${describe(value)}`, { path: name });
    }
  }
}
