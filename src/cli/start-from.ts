import { checkLog, InputError, type Launch, type Model, parseSchedule, parseVariables } from "../index.js";
import { faultyLaunch } from "./figures.js";
import { inputName, readBytes } from "./read-input.js";

/** The schedule of `--start-from`, and the file that it came in. */
export interface Start {
  launches: Launch[];
  /** Those of a plan's variables. */
  values: Record<string, number>;
  file: string;
  bytes: Uint8Array;
}

export async function readStart(path: string): Promise<Start> {
  const [file, bytes] = [inputName(path), await readBytes(path)];
  return { launches: parseSchedule(bytes, { file }), values: parseVariables(bytes, { file }), file, bytes };
}

/** `solve` sees only launches, so its refusal of them names no line. Any other error comes back as it is. */
export async function locateInStart(
  error: unknown,
  { file, bytes }: Start,
  model: Model,
  horizon: number | undefined,
): Promise<unknown> {
  if (!(error instanceof InputError && error.path === "startFrom")) return error;
  const { fault } = await checkLog(model, bytes, { file, horizon });
  if (!fault) return error;
  const { reason, detail, line, entry } = fault;
  const message = `the schedule to start from is not valid: at ${faultyLaunch(fault)} ${reason}`;
  const path = entry === undefined ? undefined : `launches[${entry}]`;
  return new InputError(message, { file, line, path, hint: detail });
}
