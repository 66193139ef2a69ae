import { describeError } from "./error-text.js";
import { EXIT } from "./exit.js";
import { DEFAULT_MAX_LAUNCHES, runSolve } from "./solve-command.js";
import { printNotes } from "./terminal.js";

const COMMANDS = ["check", "convert", "bench", "help"];

export function main(): void {
  process.on("uncaughtException", fail);
  // All output is written synchronously, so nothing is lost by not waiting for threads to wind down.
  run(process.argv.slice(2)).then((code) => process.exit(code), fail);
}

/** `stock file` and `stock file seconds` are spared the parser of options, which takes a tenth of a short run. */
async function run(args: string[]): Promise<number> {
  const [file = "-", given = "1", ...others] = args;
  const seconds = Number(given);
  const isFile = !file.startsWith("-") && !COMMANDS.includes(file);
  if (isFile && String(seconds) === given && seconds >= 0 && seconds < Infinity && others.length === 0)
    return runSolve(file, { seconds, maxLaunches: DEFAULT_MAX_LAUNCHES });
  const { runProgram } = await import("./program.js");
  return runProgram(args);
}

function fail(error: unknown): never {
  printNotes(describeError(error));
  process.exit(EXIT.trouble);
}
