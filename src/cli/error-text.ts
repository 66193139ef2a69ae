import { InputError } from "../index.js";
import { CommandError } from "./command-error.js";

/** The most of a faulty line that is shown. */
const EXCERPT = 300;

/** What to tell the user about anything that was thrown. */
export function describeError(error: unknown): string[] {
  if (error instanceof InputError) return [...describeInputError(error), "Exiting..."];
  if (error instanceof CommandError) return [`stock: ${error.message}`];
  if (process.env.STOCK_DEBUG && error instanceof Error) return String(error.stack).split("\n");
  const message = error instanceof Error ? error.message : String(error);
  if (/out of memory/i.test(message) || (error instanceof RangeError && /memory|allocation/i.test(message))) {
    return [`stock: out of memory (${message}); try --workers 1 or a smaller model`];
  }
  if (error instanceof Error && error.name === "SearchError") return [`stock: ${message}`];
  return [`stock: internal error: ${message} (set STOCK_DEBUG=1 for details)`];
}

/** The same in one line, for a table. */
export function errorLine(error: unknown): string {
  if (!(error instanceof InputError)) return describeError(error)[0].replace(/^stock: /, "");
  const { line, path, message, hint } = error;
  return [line && `line ${line}`, path, `${message}${hint ? ` (${hint})` : ""}`].filter(Boolean).join(": ");
}

function describeInputError({ message, file, line, column, excerpt, path, hint }: InputError): string[] {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  const headline =
    excerpt === undefined
      ? message.charAt(0).toUpperCase() + message.slice(1)
      : `Error while parsing \`${shorten(excerpt, column)}\``;
  const cause = place ? [[place, path, message].filter(Boolean).join(": ")] : [];
  return [headline, ...cause, ...(hint ? [`  hint: ${hint}`] : [])];
}

/** The part of a long line around the fault. */
function shorten(excerpt: string, column = 1): string {
  const start = Math.max(0, Math.min(column - EXCERPT / 2, excerpt.length - EXCERPT));
  const end = start + EXCERPT;
  return `${start > 0 ? "..." : ""}${excerpt.slice(start, end)}${end < excerpt.length ? "..." : ""}`;
}
