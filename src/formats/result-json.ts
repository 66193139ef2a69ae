import { FieldError } from "../model/field-error.js";
import { launchEntries, requireWhole, variableValues } from "../model/launch-entries.js";
import type { Launch, Result, Status, StopReason } from "../model/result.js";
import { isObject } from "../model/shape.js";
import { decodeText } from "./decode.js";
import type { Input } from "./input.js";
import { ENTRIES_AT_ONCE, EntryLines } from "./json/entry-lines.js";
import { errorAtField, readJson } from "./json/read-json.js";
import type { Chunks, StreamLogOptions } from "./log/stream-log.js";

const STATUSES: Status[] = ["optimal", "feasible", "infeasible", "unbounded", "unknown"];
const STOP_REASONS: StopReason[] = [
  "proven",
  "gap",
  "stall",
  "deadline",
  "work",
  "launches",
  "overflow",
  "interrupted",
];

/** A result as JSON, with a line for each launch entry. */
export function formatResult(result: Result): string {
  const decoder = new TextDecoder();
  return Array.from(streamResult(result, { reuse: true }), (chunk) => decoder.decode(chunk)).join("");
}

/** The same text in UTF-8, made as it is asked for. */
export function* streamResult(
  { launches, ...summary }: Result,
  { reuse = false }: StreamLogOptions = {},
): Chunks {
  const encoder = new TextEncoder();
  yield encoder.encode(`${JSON.stringify(summary, null, 2).slice(0, -2)},\n  "launches": [`);
  const lines = new EntryLines(launches.length);
  for (let at = 0; at < launches.length; at += ENTRIES_AT_ONCE) {
    // The first entry follows no comma.
    const chunk = lines.write(launches.slice(at, at + ENTRIES_AT_ONCE)).subarray(at === 0 ? 1 : 0);
    yield reuse ? chunk : chunk.slice();
  }
  yield encoder.encode(`${launches.length > 0 ? "\n  " : ""}]\n}\n`);
}

/** Reads what `formatResult` wrote. It checks the form alone: `check` says whether the schedule is valid. */
export function parseResult(input: Input, { file }: { file?: string } = {}): Result {
  return readDocument(input, file, (document) => {
    const launches = launchesOf(document);
    const result = document as Record<string, unknown>;
    requireOneOf(result, "version", [1]);
    requireOneOf(result, "status", STATUSES);
    requireOneOf(result, "stopReason", STOP_REASONS);
    requireWhole(result.end, 0, () => ["end"]);
    for (const field of ["goals", "stock"]) {
      for (const [name, quantity] of Object.entries(recordAt(result, field))) {
        requireWhole(quantity, 0, () => [field, name]);
      }
    }
    if (!isObject(recordAt(result, "bound").goals))
      throw new FieldError(["bound", "goals"], "expected an object");
    variableValues(result.variables);
    return { ...result, launches } as Result;
  });
}

/** What a solver decides. */
export type Decisions = Pick<Result, "launches" | "variables">;

/** The decisions in a result, whatever else it holds or lacks. A bare list of launches will do too. */
export function parseDecisions(input: Uint8Array, { file }: { file?: string }): Decisions {
  return readDocument(input, file, (document) => ({
    launches: launchesOf(document),
    variables: isObject(document) ? variableValues(document.variables) : undefined,
  }));
}

function readDocument<T>(input: Input, file: string | undefined, read: (document: unknown) => T): T {
  const text = decodeText(input, { file });
  const document = readJson(text, { file });
  try {
    return read(document);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const steps = Array.isArray(document) ? error.steps.slice(1) : error.steps;
    throw errorAtField(text, steps, error.message, { file, hint: error.hint });
  }
}

function launchesOf(document: unknown): Launch[] {
  if (!isObject(document)) return launchEntries(document);
  if (document.launches === undefined && document.processes !== undefined) {
    throw new FieldError(
      ["processes"],
      "this is a model, not a result",
      "give the model first, then the result",
    );
  }
  if (document.version !== undefined) requireOneOf(document, "version", [1]);
  return launchEntries(document.launches);
}

function requireOneOf(record: Record<string, unknown>, field: string, allowed: readonly unknown[]): void {
  if (allowed.includes(record[field])) return;
  throw new FieldError([field], `expected \`${field}\` to be ${allowed.join(" or ")}`);
}

function recordAt(record: Record<string, unknown>, field: string): Record<string, unknown> {
  const value = record[field];
  if (isObject(value)) return value;
  throw new FieldError([field], `expected \`${field}\` to be an object`);
}
