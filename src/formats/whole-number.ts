import { quote } from "../model/field-error.js";
import type { Line } from "./line.js";

const ZERO = 48;

/** Reads `word`, found at index `at` of the line. `what` names it in an error, as in "the delay". */
export function wholeNumber(word: string, what: string, line: Line, at: number): number {
  let value = word ? 0 : Number.NaN;
  for (let i = 0; i < word.length; i++) {
    const digit = word.charCodeAt(i) - ZERO;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : Number.NaN;
  }
  if (value <= Number.MAX_SAFE_INTEGER) return value;
  const [cause, hint] = numberFault(word);
  throw line.error(at, `${what} ${cause}`, hint);
}

function numberFault(word: string): [cause: string, hint: string] {
  const shown = quote(word);
  if (!word) return ["is missing", "write a whole number, 0 or more"];
  if (/^\d+$/.test(word)) return [`${shown} is too large`, `the largest is ${Number.MAX_SAFE_INTEGER}`];
  if (/^[-−]\s*[\d.]/.test(word)) return [`${shown} is negative`, "write a whole number, 0 or more"];
  if (/^\d*[.,]\d+$/.test(word)) {
    return [`${shown} is not a whole number`, "use digits alone, and a smaller unit in place of a fraction"];
  }
  return [`${shown} is not a number`, "use digits alone, with no sign, unit or separator"];
}
