import { describe, didYouMean, FieldError, quote } from "./field-error.js";
import { isObject } from "./shape.js";

/**
 * Refuses a bare value in place of the options, and a slip in an option's name: either would be
 * ignored and so change the answer unnoticed. The caller's own fields are let be.
 */
export function checkOptionNames(options: unknown, known: readonly string[]): void {
  if (!isObject(options)) {
    const hint = `its fields are ${known.join(", ")}`;
    throw new FieldError([], `the options must be an object, not ${describe(options)}`, hint);
  }
  for (const name in options) {
    if (known.includes(name)) continue;
    const absent = known.filter((option) => options[option] === undefined);
    const hint = didYouMean(name, absent, 1);
    if (hint) throw new FieldError([name], `unknown option ${quote(name)}`, hint);
  }
}
