import { InputError } from "stock-exchange-sim";
import type { Problem } from "./editor.js";

/** An error as plain data, with its line and hint in the message. */
export function toProblem(error: unknown): Problem {
  if (!(error instanceof InputError)) return { message: String(error) };
  const { line, column, hint } = error;
  const message = `${line ? `Line ${line}: ` : ""}${error.message}${hint ? ` (${hint})` : ""}`;
  return { message, line, column };
}
