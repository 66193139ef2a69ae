import { describe, FieldError } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";
import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/option-names.js";
import { parseConfig } from "./config.js";
import { decodeModel, decodeText } from "./decode.js";
import { detectFormat, FORMATS, type Format } from "./detect-format.js";
import { importFile } from "./import/import-file.js";
import { findInstances, pickInstance } from "./import/instances.js";
import { explainFailure } from "./import/misfit.js";
import type { Input } from "./input.js";
import { parseJsonModel } from "./json/json-model.js";
import { READ_OPTIONS, type ReadOptions } from "./read-options.js";

export interface ParseOptions extends ReadOptions {
  /** Default: detected from the content and the extension of `file`. */
  format?: Format;
  /** Which one to read of a file that holds several: its name, or its position from 1. */
  instance?: string;
  /** Told what a benchmark file was read as: `problem` such as `job shop`, `size` such as `6 jobs, 6 machines`. */
  onImport?(reading: { format: Format; problem: string; size: string }): void;
}

/** Reads a model in any of the `FORMATS`, given as text or as the bytes of a file. */
export function parseModel(input: Input, options: ParseOptions = {}): Model {
  checkOptions(options);
  const { file, onProgress, onWarning } = options;
  const text = decodeModel(input, options);
  const excerpt = pickInstance(text, options.instance, file);
  const format = options.format ?? detectFormat(excerpt.body, file);
  try {
    if (format === "stock") return parseConfig(text, { file, onProgress, onWarning });
    if (format === "json") return parseJsonModel(text, { file, onProgress, onWarning });
    const { model, doubt, warnings = [], ...reading } = importFile(excerpt, format, { file, onProgress });
    options.onImport?.(reading);
    for (const warning of doubt ? [doubt, ...warnings] : warnings) onWarning?.(warning);
    return model;
  } catch (error) {
    throw error instanceof InputError ? explainFailure(error, excerpt, format, options) : error;
  }
}

/** The values that `instance` can take, for a file that holds several models. Otherwise none. */
export function listInstances(input: Input, { file }: { file?: string } = {}): string[] {
  const names = findInstances(decodeText(input, { file })).map(({ name }) => name);
  const areUnique = new Set(names.map((name) => name.toLowerCase())).size === names.length;
  return names.length < 2 ? [] : names.map((name, index) => (areUnique ? name : String(index + 1)));
}

function checkOptions(options: ParseOptions): void {
  checkOptionNames(options, ["format", "instance", "onImport", ...READ_OPTIONS]);
  const { file, format, instance } = options;
  if (format !== undefined && !FORMATS.includes(format)) {
    const hint = `the formats are ${FORMATS.join(", ")}`;
    throw new InputError(`unknown format "${format}"`, { file, hint });
  }
  if (instance !== undefined && typeof instance !== "string") {
    throw new FieldError(["instance"], `instance must be a text, not ${describe(instance)}`);
  }
}
