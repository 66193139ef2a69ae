import { errorCode, fileError } from "./command-error.js";
import { STDERR, STDOUT, writeAll } from "./descriptors.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must not reach a terminal
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out the characters that would move a terminal's cursor or reorder its text. */
export function printable(line: string): string {
  return line.replace(UNSAFE, (character) =>
    character === "\t" ? " " : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Prints to standard output. Returns false once the reader has gone, as `head` does. */
export function print(lines: readonly string[]): boolean {
  try {
    writeLines("stdout", lines);
    return true;
  } catch (error) {
    if (errorCode(error) === "EPIPE") return false;
    throw fileError(error, "write", "-");
  }
}

/** Prints to standard error. */
export function printNotes(lines: readonly string[]): void {
  try {
    writeLines("stderr", lines);
  } catch {
    // There is nowhere left to say so.
  }
}

export function warn(message: string): void {
  printNotes([warningLine(message)]);
}

export function warningLine(message: string): string {
  return `Warning: ${message}`;
}

function writeLines(name: "stdout" | "stderr", lines: readonly string[]): void {
  if (lines.length === 0) return;
  const isSafe = lines.join("").search(UNSAFE) < 0;
  const text = `${(isSafe ? lines : lines.map(printable)).join("\n")}\n`;
  // A Windows console takes raw bytes in its own code page; Node's stream converts them.
  if (process.platform === "win32" && process[name].isTTY) process[name].write(text);
  else writeAll(name === "stdout" ? STDOUT : STDERR, text);
}
