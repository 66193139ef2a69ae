import { InputError } from "../../model/input-error.js";
import { detectFormat, type Format } from "../detect-format.js";
import type { ReadOptions } from "../read-options.js";
import { AmbiguityError, withHint } from "./bare-numbers.js";
import { importFile } from "./import-file.js";
import { formatFlags } from "./importers.js";
import type { Excerpt } from "./instances.js";
import { lookalike } from "./lookalikes.js";

/** Where a file failed because it is of another kind than it was read as, the error says which. */
export function explainFailure(
  error: InputError,
  excerpt: Excerpt,
  tried: Format | "numbers",
  { file, onProgress }: ReadOptions,
): InputError {
  if (error instanceof AmbiguityError || tried === "json") return error;
  const fitting = tried === "numbers" ? [] : formatsThatFit(excerpt, tried, { file, onProgress });
  if (fitting.length > 0) return withHint(error, `the file does read with ${formatFlags(fitting)}`);
  const kind = lookalike(excerpt.body);
  if (!kind) return error;
  const hint = "it can be written as a JSON model if it is a scheduling problem";
  return new InputError(`the file looks like ${kind}, for which there is no reader`, { ...error, hint });
}

/** What the content alone shows, without the extension or the format that was asked for. */
function formatsThatFit(excerpt: Excerpt, tried: Format, options: ReadOptions): Format[] {
  try {
    const shown = detectFormat(excerpt.body);
    if (shown === tried || shown === "stock" || shown === "json") return [];
    return [importFile(excerpt, shown, options).format];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof AmbiguityError ? error.formats : [];
  }
}
