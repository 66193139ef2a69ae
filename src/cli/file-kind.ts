import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { STDIN, STDOUT } from "./descriptors.js";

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
  const [first, second] = [
    inspect(output),
    other === "-" ? fstatSync(STDIN, { bigint: true }) : inspect(other),
  ];
  if (!first?.ino || !second) return resolve(output) === resolve(other);
  return first.dev === second.dev && first.ino === second.ino;
}

/** What is at `path`. Why nothing can be seen there is told when it is opened. */
function inspect(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
