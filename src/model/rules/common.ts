import { didYouMean, FieldError, quote, type Steps } from "../field-error.js";
import type { Range } from "../plan.js";

/** The items of one of the model's lists, by name. */
export type Declared<Item = unknown> = ReadonlyMap<string, Item>;

export function declared<Item extends { name: string }>(
  items: Item[],
  noun: string,
  path: Steps,
): Declared<Item> {
  const byName = new Map<string, Item>();
  items.forEach((item, index) => {
    if (byName.set(item.name, item).size > index) return;
    throw new FieldError([...path, index, "name"], `the ${noun} ${quote(item.name)} is declared twice`);
  });
  return byName;
}

export function checkRange({ min = -Infinity, max = Infinity }: Range, path: Steps): void {
  if (min > max) throw new FieldError([...path, "min"], `"min" is ${min}, above the "max" of ${max}`);
}

export function checkReferences(
  names: string[],
  known: Declared,
  noun: string,
  path: Steps,
  seen = new Set<string>(),
): void {
  names.forEach((name, index) => {
    lookUp(name, known, noun, [...path, index]);
    if (seen.has(name)) throw new FieldError([...path, index], `the ${noun} ${quote(name)} is listed twice`);
    seen.add(name);
  });
}

export function lookUp<Item>(name: string, known: Declared<Item>, noun: string, path: Steps): Item {
  const item = known.get(name);
  if (item !== undefined) return item;
  const hint = didYouMean(name, known.keys()) ?? `a ${noun} has to be declared in the model's list of them`;
  throw new FieldError(path, `unknown ${noun} ${quote(name)}`, hint);
}
