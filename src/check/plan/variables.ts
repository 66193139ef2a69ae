import { quote } from "../../model/field-error.js";
import type { Model } from "../../model/model.js";
import type { Cause } from "../faults.js";
import { broken } from "./jobs.js";

type Given = Record<string, number>;

/** The value of each of the model's variables. One with no choice may be left unsaid; any other is then NaN. */
export function valuesOf({ variables = [] }: Model, given: Given): Given {
  const unsaid = (min: number, max: number): number => (min === max ? min : Number.NaN);
  return Object.fromEntries(
    variables.map(({ name, min, max }) => [
      name,
      Object.hasOwn(given, name) ? given[name] : unsaid(min, max),
    ]),
  );
}

export function variableFault(model: Model, given: Given): Cause | undefined {
  const values = valuesOf(model, given);
  const stray = Object.keys(given).find((name) => !Object.hasOwn(values, name));
  if (stray !== undefined) return broken("variables", `no variable is named ${quote(stray)}`);
  for (const { name, min, max } of model.variables ?? []) {
    const value = values[name];
    if (Number.isNaN(value)) return broken("variables", `no value is given for ${name}`);
    if (value < min || value > max)
      return broken("variables", `${name} is ${value}, and must be from ${min} to ${max}`);
  }
  return undefined;
}
