import { describeError } from "./error-text.js";
import { EXIT } from "./exit.js";
import { runProgram } from "./program.js";
import { printNotes } from "./terminal.js";

function fail(error: unknown): never {
  printNotes(describeError(error));
  process.exit(EXIT.trouble);
}

process.on("uncaughtException", fail);
// All output is written synchronously, so nothing is lost by not waiting for threads to wind down.
runProgram(process.argv.slice(2)).then((code) => process.exit(code), fail);
