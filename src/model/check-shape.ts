import { parseDate } from "./dates.js";
import { describe, didYouMean, FieldError, quote, type Steps } from "./field-error.js";
import { MAX_JSON_DEPTH, MAX_NAME_LENGTH } from "./limits.js";
import { isPlainName } from "./plain.js";
import {
  type Choice,
  type Fields,
  isObject,
  type List,
  optionOf,
  type Shape,
  type Table,
  type Whole,
} from "./shape.js";

/** What a config or a log can hold and read back. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a name may not hold
export const NAME = /^(?![\s\u200b\u2060])[^:;()|#\x00-\x1f\x7f-\x9f\ud800-\udfff]+(?<![\s\u200b\u2060])$/u;

/** Throws at the first value that does not fit its shape. `path` leads to `value`, and is reused. */
export function checkShape(value: unknown, shape: Shape, path: (string | number)[]): void {
  switch (shape.type) {
    case "whole":
      if (Number.isSafeInteger(value) && (value as number) >= shape.min) break;
      if (!shape.orWord || value !== shape.orWord) throw badNumber(value, shape, path);
      break;
    case "flag":
      if (typeof value !== "boolean") throw mismatch(value, "true or false", path);
      break;
    case "name":
      checkName(value, path);
      break;
    case "text":
      if (typeof value !== "string") throw mismatch(value, "a text", path);
      break;
    case "date":
      if (!parseDate(value)) throw mismatch(value, 'a date such as "2027-03-01T06:00"', path);
      break;
    case "word":
      if (!shape.words.includes(value as string)) throw badWord(value, shape.words, path);
      break;
    case "fields":
      checkFields(value, shape, path);
      break;
    case "choice":
      checkChoice(value, shape, path);
      break;
    default:
      checkList(value, shape, path);
  }
}

function checkName(value: unknown, path: Steps): void {
  if (isPlainName(value)) return;
  if (typeof value !== "string") throw mismatch(value, "a name", path);
  if (value.length > MAX_NAME_LENGTH) {
    throw new FieldError(path, `the name is longer than the limit of ${MAX_NAME_LENGTH} characters`);
  }
  if (!NAME.test(value)) {
    const hint =
      "a name is not empty, has no space at either end, no control character and none of : ; ( ) | #";
    throw new FieldError(path, `${quote(value)} cannot be a name`, hint);
  }
  if (value !== value.normalize()) {
    throw new FieldError(path, `${quote(value)} is not in Unicode form NFC`, "call normalize() on it");
  }
}

function checkList(value: unknown, shape: List | Table, path: (string | number)[]): void {
  if (!Array.isArray(value)) throw mismatch(value, "a list", path);
  if (value.length === 0 && shape.type === "list" && shape.nonEmpty) {
    throw new FieldError(path, `${subject(path)} must not be empty`);
  }
  for (let index = 0; index < value.length; index++) {
    path.push(index);
    checkShape(value[index], shape.item, path);
    path.pop();
  }
}

function checkFields(value: unknown, shape: Fields, path: (string | number)[]): void {
  if (!isObject(value)) throw mismatch(value, "an object", path);
  if (shape.isPlain?.(value)) return;
  let required = 0;
  for (const name in value) {
    const field = shape.fields.get(name);
    if (!field) throw unknownField(name, [...shape.fields.keys()], path);
    const member = value[name];
    if (member === undefined) continue;
    if (!field.optional) required++;
    path.push(name);
    checkShape(member, field.shape, path);
    path.pop();
  }
  if (required === shape.required.length) return;
  const missing = shape.required.find((name) => !Object.hasOwn(value, name) || value[name] === undefined);
  throw new FieldError(path, `"${missing}" is missing from this ${shape.title}`);
}

function checkChoice(value: unknown, shape: Choice, path: (string | number)[]): void {
  if (shape.orName && typeof value === "string") {
    checkName(value, path);
    return;
  }
  if (!isObject(value)) throw mismatch(value, shape.expected, path);
  const option = optionOf(shape, (name) => value[name]);
  if (!option) throw noOption(value, shape, path);
  checkDepth(path);
  checkFields(value, option, path);
}

/** Logic nests, and in a program it can even hold itself. */
export function checkDepth(path: Steps): void {
  if (path.length <= MAX_JSON_DEPTH - 3) return;
  throw new FieldError(path.slice(0, 2), "this constraint is nested too deeply");
}

function noOption(value: Record<string, unknown>, { options, expected }: Choice, path: Steps): FieldError {
  const known = [...new Set(options.flatMap(({ fields }) => [...fields.keys()]))];
  if (known.includes("kind") && value.kind !== undefined) {
    const kinds = options.map(({ title }) => title);
    return badWord(value.kind, kinds, [...path, "kind"]);
  }
  // A goal's "maximize" is a wrong form rather than a slip for "minimize".
  const stray = Object.keys(value).find((name) => !known.includes(name) && name !== "maximize");
  if (stray !== undefined) return unknownField(stray, known, path);
  return new FieldError(path, `${subject(path)} must be ${expected}`);
}

export function unknownField(name: string, known: string[], path: Steps): FieldError {
  const hint = didYouMean(name, known) ?? `the fields here are ${known.join(", ")}`;
  return new FieldError([...path, name], `unknown field ${quote(name)}`, hint);
}

function badNumber(value: unknown, { min, orWord }: Whole, path: Steps): FieldError {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return new FieldError(path, `${subject(path)} is too large`, `the largest is ${Number.MAX_SAFE_INTEGER}`);
  }
  const fraction = typeof value === "number" && value % 1;
  const hint = fraction ? "count in a smaller unit, such as grams, minutes or cents" : undefined;
  const expected = min < 0 ? "a whole number" : `a whole number from ${min}`;
  return mismatch(value, orWord ? `${expected} or "${orWord}"` : expected, path, hint);
}

function badWord(value: unknown, words: readonly string[], path: Steps): FieldError {
  const hint = typeof value === "string" ? didYouMean(value, words) : undefined;
  return mismatch(value, `one of ${words.join(", ")}`, path, hint);
}

export function mismatch(value: unknown, expected: string, path: Steps, hint?: string): FieldError {
  return new FieldError(path, `${subject(path)} must be ${expected}, not ${describe(value)}`, hint);
}

function subject(path: Steps): string {
  const field = path.findLast((step) => typeof step === "string");
  if (field === undefined) return "a model";
  return field === path.at(-1) ? quote(field) : `each item of ${quote(field)}`;
}
