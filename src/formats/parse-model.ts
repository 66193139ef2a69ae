import { InputError } from "../model/input-error.js";
import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/option-names.js";
import { parseConfig } from "./config.js";
import { decodeModel } from "./decode.js";
import { detectFormats, FORMATS, type Format } from "./detect-format.js";
import { parsePatterson } from "./import/patterson.js";
import { parsePsplib } from "./import/psplib.js";
import { parseFlexibleShop, parseJobShop } from "./import/shop.js";
import type { Input } from "./input.js";
import { parseJsonModel } from "./json/json-model.js";
import { READ_OPTIONS, type ReadOptions } from "./read-options.js";

export interface ParseOptions extends ReadOptions {
  /** Default: detected from the content and the extension of `file`. */
  format?: Format;
}

const READERS: Record<Format, (text: string, options: ReadOptions) => Model> = {
  stock: parseConfig,
  json: parseJsonModel,
  psplib: parsePsplib,
  patterson: parsePatterson,
  jobshop: parseJobShop,
  fjs: parseFlexibleShop,
};

/** Reads a model in any of the `FORMATS`, given as text or as the bytes of a file. */
export function parseModel(input: Input, options: ParseOptions = {}): Model {
  checkOptionNames(options, ["format", ...READ_OPTIONS]);
  const { file, format } = options;
  if (format !== undefined && !FORMATS.includes(format)) {
    throw new InputError(`unknown format "${format}"`, {
      file,
      hint: `the formats are ${FORMATS.join(", ")}`,
    });
  }
  const text = decodeModel(input, options);
  const formats = format ? [format] : detectFormats(text, file);
  return formats.length === 1 ? READERS[formats[0]](text, options) : readAsOneOf(formats, text, options);
}

/** The one reading that works. When none does, the one that got furthest has the likeliest error. */
function readAsOneOf(formats: Format[], text: string, options: ReadOptions): Model {
  const models = new Map<Format, Model>();
  const failures: { format: Format; error: InputError }[] = [];
  for (const format of formats) {
    try {
      models.set(format, READERS[format](text, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ format, error });
    }
  }
  if (models.size === 1) return [...models.values()][0];
  if (models.size > 1) {
    const cause = `the file reads both as ${[...models.keys()].join(" and as ")}`;
    throw new InputError(cause, { file: options.file, line: 1, column: 1, hint: "name its format" });
  }
  const [{ format, error }] = failures.sort((a, b) => (b.error.line ?? 0) - (a.error.line ?? 0));
  const guess = `the file was read as ${format}: name its format if it is another`;
  throw new InputError(error.message, { ...error, hint: error.hint ? `${error.hint}; ${guess}` : guess });
}
