import { mismatch } from "../../model/check-shape.js";
import { fromDraft, toDraft } from "../../model/draft.js";
import { didYouMean, FieldError, type Steps } from "../../model/field-error.js";
import type { Model } from "../../model/model.js";
import { validateModel } from "../../model/validate.js";
import { decodeText } from "../decode.js";
import type { Input } from "../input.js";
import { pacer, type ReadOptions } from "../read-options.js";
import { JsonParser } from "./parser.js";
import { errorAtField } from "./read-json.js";
import { writeJson } from "./write-json.js";

export const MODEL_VERSION = 1;

/** Reads a JSON model. An `InputError` gives the path, line and column of the field at fault. */
export function parseJsonModel(input: Input, options: ReadOptions = {}): Model {
  const { file } = options;
  const text = decodeText(input, { file });
  const reached = pacer(options);
  const document = new JsonParser(text, { file, visit: (_, offset) => reached(offset) }).document();
  try {
    return fromDraft(draftIn(document), options.onProgress);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    throw errorAtField(text, asWritten(error.steps, document), error.message, { file, hint: error.hint });
  }
}

/** The JSON text that reads back as this model. */
export function formatJsonModel(model: Model): string {
  validateModel(model);
  return writeJson(new Map([["version", MODEL_VERSION], ...toDraft(model)]));
}

function draftIn(document: unknown): Map<string, unknown> {
  if (!(document instanceof Map)) throw mismatch(document, "an object", []);
  if (document.has("launches")) throw new FieldError([], "this is a result, not a model");
  checkVersion(document);
  const schema = document.get("$schema");
  if (schema !== undefined && typeof schema !== "string") throw mismatch(schema, "a text", ["$schema"]);
  return new Map([...document].filter(([key]) => key !== "version" && key !== "$schema"));
}

function checkVersion(document: Map<string, unknown>): void {
  const version = document.get("version");
  if (version === MODEL_VERSION) return;
  if (version === undefined) {
    if (Array.isArray(document.get("stocks"))) {
      const hint = "write the file with formatJsonModel, not JSON.stringify";
      throw new FieldError(["stocks"], "this is a model as a program holds it, not a JSON model", hint);
    }
    const slip = [...document.keys()].find((key) => didYouMean(key, ["version"]));
    throw new FieldError(slip ? [slip] : [], '"version" is missing', `write "version": ${MODEL_VERSION}`);
  }
  if (!Number.isInteger(version) || (version as number) < MODEL_VERSION) {
    throw mismatch(version, String(MODEL_VERSION), ["version"]);
  }
  const message = `this model is of version ${version}, and this release reads version ${MODEL_VERSION}`;
  throw new FieldError(["version"], message, "upgrade stock-exchange-sim");
}

/** Turns a path in the model into the path in its document, where tables are objects. */
function asWritten(steps: Steps, document: unknown): Steps {
  const written: (string | number)[] = [];
  let node = document;
  for (const step of steps) {
    const key = node instanceof Map && typeof step === "number" ? [...node.keys()][step] : step;
    node = node instanceof Map ? node.get(key) : Array.isArray(node) ? node[key] : undefined;
    if (node === undefined) break;
    written.push(key);
  }
  return written;
}
