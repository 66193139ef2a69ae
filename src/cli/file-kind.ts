import { fstatSync, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { CommandError } from "./command-error.js";
import { STDIN, STDOUT } from "./descriptors.js";

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** Opening these by name would truncate or replace a file that the shell has redirected them to. */
export function standardDescriptor(path: string): number | undefined {
  if (path === "-" || path === "/dev/stdout") return STDOUT;
  const number = path === "/dev/stderr" ? "2" : /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** Whether `path` is a device or a pipe, which holds no earlier content and may block a writer. */
export function isStream(path: string): boolean {
  if (standardDescriptor(path) !== undefined) return true;
  const stats = inspect(path);
  return stats !== undefined && !stats.isFile();
}

/** Also through links, and on a file system that ignores case. Standard input may be a redirected file. */
export function sameFile(output: string, other: string): boolean {
  if (isStream(output)) return false;
  const [first, second] = [inspect(output), other === "-" ? fstatSync(STDIN) : inspect(other)];
  if (!first?.ino || !second) return !first === !second && destination(output) === destination(other);
  return first.dev === second.dev && first.ino === second.ino && exactInode(output) === exactInode(other);
}

/** Some file systems use all 64 bits, which a number rounds. */
function exactInode(path: string): bigint {
  return (path === "-" ? fstatSync(STDIN, { bigint: true }) : statSync(path, { bigint: true })).ino;
}

/**
 * The file that writing to `path` would make or replace. The system resolves each folder, since `..`
 * after a link is the parent of its target, and after a missing folder is an error.
 */
export function followLinks(path: string): string {
  let next = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (next.endsWith("/") || next.endsWith(sep))
      throw new CommandError(`cannot write ${path}: it names a folder`);
    const folder = realpathSync.native(dirname(next));
    const file = join(folder, basename(next));
    if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
    const target = readlinkSync(file);
    next = isAbsolute(target) ? target : folder + sep + target;
  }
  throw new CommandError(`cannot write ${path}: its links form a loop`);
}

function destination(path: string): string {
  try {
    return followLinks(path);
  } catch {
    return path;
  }
}

/** What is at `path`. Why nothing can be seen there is told when it is opened. */
function inspect(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
