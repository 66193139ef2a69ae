import { existsSync } from "node:fs";
import { extname } from "node:path";
import { assertWritable } from "./atomic-file.js";
import { CommandError } from "./command-error.js";
import { readSome, STDOUT } from "./descriptors.js";
import { isStream, sameFile, standardDescriptor } from "./file-kind.js";
import { withInput } from "./read-input.js";

/** Where each output goes; absent when it is not wanted. */
export interface OutputPaths {
  log?: string;
  json?: string;
  csv?: string;
  report?: string;
}

export type OutputFlags = Omit<OutputPaths, "log"> & { log?: string | false };

/** Settles the paths, and refuses those that cannot be written or would destroy something. */
export function chooseOutputs(input: string, { log, json, csv, report }: OutputFlags): OutputPaths {
  const paths: OutputPaths = {
    log: log === false ? undefined : (log ?? defaultLog(input)),
    json,
    csv,
    report,
  };
  assertSafeOutputs(paths, [input]);
  return paths;
}

export function assertSafeOutputs(paths: OutputPaths, inputs: string[]): void {
  const wanted = Object.entries(paths).filter(([, path]) => path !== undefined);
  wanted.forEach(([flag, path], index) => {
    assertSafeOutput(path, inputs);
    const rival = wanted.slice(0, index).find(([, other]) => collide(path, other));
    if (rival) throw new CommandError(`--${rival[0]} and --${flag} cannot both write to ${path}`);
  });
}

export function assertSafeOutput(path: string, inputs: string[]): void {
  assertWritable(path);
  if (inputs.some((input) => sameFile(path, input)))
    throw new CommandError(`cannot write ${path}: it is the input`);
}

export function usesStdout(paths: OutputPaths): boolean {
  return Object.values(paths).some((path) => path !== undefined && standardDescriptor(path) === STDOUT);
}

/** Where a result goes that is too long for a log: beside the input, over nothing but an earlier result. */
export async function fallbackPath(input: string, log: string): Promise<string> {
  const anchor = [input, log].find((path) => !isStream(path));
  for (let base = anchor ? stem(anchor) : "result"; ; base += ".result") {
    const path = `${base}.json`;
    if (!existsSync(path) || (await holdsResult(path))) return path;
  }
}

function defaultLog(input: string): string | undefined {
  if (isStream(input)) return undefined;
  const path = `${stem(input)}.log`;
  return sameFile(path, input) ? `${input}.log` : path;
}

function stem(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

function collide(a: string, b: string): boolean {
  const [first, second] = [standardDescriptor(a), standardDescriptor(b)];
  return first === undefined && second === undefined ? sameFile(a, b) : first === second;
}

function holdsResult(path: string): Promise<boolean> {
  return startsWithField(path, /"stopReason"\s*:/);
}

/** Whether a JSON file has such a field near its start. */
export async function startsWithField(path: string, field: RegExp): Promise<boolean> {
  if (isStream(path)) return false;
  const head = Buffer.alloc(200);
  const size = await withInput(path, (descriptor) => readSome(descriptor, head));
  return field.test(head.toString("utf8", 0, size));
}
