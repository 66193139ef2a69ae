import { InputError } from "./input-error.js";
import { suggest } from "./suggest.js";

/** The way to a value: field names and list positions. */
export type Steps = readonly (string | number)[];

/** A fault in a model's field. It keeps the steps so that a reader can find the field in its text. */
export class FieldError extends InputError {
  readonly steps: Steps;

  constructor(steps: Steps, message: string, hint?: string) {
    super(message, { path: formatPath(steps), hint });
    this.steps = [...steps];
  }
}

/** Such as `processes[2].needs["rye flour"]`. The whole document has no path. */
export function formatPath(steps: Steps): string | undefined {
  const parts = steps.map((step, index) => {
    if (typeof step === "number") return `[${step}]`;
    if (!/^[a-z_$][\w$]{0,59}$/i.test(step)) return `[${quote(step)}]`;
    return index === 0 ? step : `.${step}`;
  });
  return parts.join("") || undefined;
}

/** A user's text in quotes, short, and with its control characters spelled out. */
export function quote(text: string): string {
  const spell = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/[\x7f-\x9f]/g, spell);
}

export function didYouMean(word: string, known: Iterable<string>, most?: number): string | undefined {
  const nearest = suggest(word, known, most);
  return nearest === undefined ? undefined : `did you mean ${quote(nearest)}?`;
}

/** A wrong value, as a message names it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise";
  if (typeof value === "bigint" || typeof value === "function") return `a ${typeof value}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
