const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file would be too large"],
  ["ENAMETOOLONG", "the name is too long"],
  ["ELOOP", "its links form a loop"],
  ["EBUSY", "another program is using it"],
]);

/** Bad usage, or a file that cannot be read or written. The message is one line. */
export class CommandError extends Error {}

/** Words a failed system call for the user. Any other error comes back as it is. */
export function fileError(error: unknown, action: "read" | "write", path: string): unknown {
  if (!(error instanceof Error && "syscall" in error)) return error;
  const name = path !== "-" ? path : action === "read" ? "standard input" : "standard output";
  return new CommandError(`cannot ${action} ${name}: ${CAUSES.get(errorCode(error)) ?? error.message}`);
}

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}
