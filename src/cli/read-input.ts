import { closeSync, fstatSync, openSync } from "node:fs";
import { MAX_FILE_BYTES, type Model, type ParseOptions, parseModel } from "../index.js";
import { CommandError, fileError } from "./command-error.js";
import { readSome, STDIN } from "./descriptors.js";
import { warningLine } from "./terminal.js";

const PIPE_CHUNK = 1 << 16;

/** How an input is named in messages. */
export function inputName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** How a model is to be read. */
export type ReadFlags = Pick<ParseOptions, "format" | "instance">;

export async function readModel(path: string, flags: ReadFlags, notes: string[] = []): Promise<Model> {
  return parseModel(await readBytes(path), parseOptions(path, flags, notes));
}

/**
 * These add to `notes` what an imported file is read as, and the warnings. Scripts expect an input error
 * on the first line of standard error, so the notes are printed once every input has been read.
 */
export function parseOptions(path: string, { format, instance }: ReadFlags, notes: string[]): ParseOptions {
  return {
    file: inputName(path),
    format,
    instance,
    onImport: ({ problem, size }) => notes.unshift(`Read as: ${problem} (${size})`),
    onWarning: (message) => notes.push(warningLine(message)),
  };
}

/** All of a file, which must be within the size limit. */
export function readBytes(path: string): Promise<Uint8Array> {
  return withInput(path, (descriptor) => {
    const tooLarge = (): Error =>
      new CommandError(`${inputName(path)} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    const { size } = fstatSync(descriptor);
    if (size > MAX_FILE_BYTES) throw tooLarge();
    // A pipe or a device has no size to go by, and may never end.
    const buffer = new Uint8Array(size || PIPE_CHUNK);
    const chunks: Uint8Array[] = [];
    let total = 0;
    for (let read = readSome(descriptor, buffer); read > 0; read = readSome(descriptor, buffer)) {
      total += read;
      if (total > MAX_FILE_BYTES) throw tooLarge();
      chunks.push(buffer.slice(0, read));
    }
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  });
}

/** Opens a file, or standard input for `-`, for as long as `use` takes. */
export async function withInput<T>(path: string, use: (descriptor: number) => T | Promise<T>): Promise<T> {
  try {
    if (path === "-") return await use(STDIN);
    const descriptor = openSync(path, "r");
    try {
      return await use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError(error, "read", path);
  }
}

export function assertOneStdin(first: string, second: string | undefined): void {
  if (first === "-" && second === "-") throw new CommandError("only one input can be standard input");
}
