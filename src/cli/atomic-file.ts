import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { CommandError, errorCode, fileError } from "./command-error.js";
import { pause, writeAll } from "./descriptors.js";
import { followLinks, standardDescriptor } from "./file-kind.js";

type Fill = (descriptor: number) => unknown;

/**
 * Lets `fill` write a temporary file, which replaces `path` once `fill` has finished. If it throws,
 * what was at `path` stays as it was. `-`, a device or a pipe cannot be replaced and is written to.
 */
export async function writeAtomically(path: string, fill: Fill): Promise<void> {
  try {
    const descriptor = standardDescriptor(path);
    if (descriptor !== undefined) {
      await fill(descriptor);
      return;
    }
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) await fillFile(openSync(path, "w"), fill);
    else await replace(followLinks(path), existing, fill);
  } catch (error) {
    // A reader such as `head` has all that it wants.
    if (errorCode(error) !== "EPIPE") throw fileError(error, "write", path);
  }
}

export function writeText(path: string, text: string): Promise<void> {
  return writeAtomically(path, (descriptor) => writeAll(descriptor, text));
}

/** Fails as `writeAtomically` would for a wrong path, so that no search is spent first. */
export function assertWritable(path: string): void {
  if (standardDescriptor(path) !== undefined) return;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new CommandError(`cannot write ${path}: it is a folder`);
    if (existing) accessSync(path, constants.W_OK);
    if (!existing || existing.isFile()) accessSync(dirname(followLinks(path)), constants.W_OK);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

async function replace(path: string, existing: Stats | undefined, fill: Fill): Promise<void> {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  const temporary = join(dirname(path), `.${basename(path).slice(0, 50)}.${unique}.tmp`);
  const descriptor = openSync(temporary, "wx");
  try {
    await fillFile(descriptor, () => {
      if (existing) keepAccess(descriptor, existing);
      return fill(descriptor);
    });
    renamePatiently(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

async function fillFile(descriptor: number, fill: Fill): Promise<void> {
  try {
    await fill(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Only root may give a file away, but others may keep its group. Some file systems have no modes either. */
function keepAccess(descriptor: number, { uid, gid, mode }: Stats): void {
  const made = fstatSync(descriptor);
  if (made.uid === uid && made.gid === gid && made.mode === mode) return;
  if (!succeeds(() => fchownSync(descriptor, uid, gid))) succeeds(() => fchownSync(descriptor, -1, gid));
  succeeds(() => fchmodSync(descriptor, mode & 0o777));
}

function succeeds(call: () => void): boolean {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}

/** On Windows a rename fails while a virus scanner or an indexer has either file open. */
function renamePatiently(from: string, to: string): void {
  for (let wait = 1; ; wait *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const busy = ["EPERM", "EACCES", "EBUSY"].includes(errorCode(error));
      if (process.platform !== "win32" || !busy || wait > 512) throw error;
      pause(wait);
    }
  }
}
