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

/** A file that cannot be read or written, with a message of one line. */
export class FileError extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }

  /** Words a failed system call for the user. Any other error comes back as it is. */
  static from(error: unknown, action: "read" | "write", path: string): unknown {
    if (!(error instanceof Error && "syscall" in error)) return error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    return new FileError(`cannot ${action} ${path}: ${CAUSES.get(code) ?? message}`, code);
  }
}
