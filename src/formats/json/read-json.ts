import { formatPath, type Steps } from "../../model/field-error.js";
import { InputError } from "../../model/input-error.js";
import { JsonParser } from "./parser.js";
import { positionAt } from "./position.js";

/** JSON.parse with located errors, a limit on nesting, and no repeated keys. */
export function readJson(text: string, { file }: { file?: string } = {}): unknown {
  return new JsonParser(text, { file, object: Object.fromEntries }).document();
}

/** An error located at a field of a well-formed JSON text, or at the nearest one around it that exists. */
export function errorAtField(
  text: string,
  steps: Steps,
  message: string,
  { file, hint }: { file?: string; hint?: string },
): InputError {
  let offset = text.search(/\S/);
  const visit = (path: Steps, start: number): void => {
    if (path.every((step, depth) => step === steps[depth])) offset = start;
  };
  new JsonParser(text, { visit, object: () => 0 }).document();
  return new InputError(message, { file, ...positionAt(text, offset), path: formatPath(steps), hint });
}
