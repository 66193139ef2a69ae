import { statSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { FORMATS } from "../index.js";
import { runCheck } from "./check-command.js";
import { runConvert } from "./convert-command.js";
import { EXIT } from "./exit.js";
import {
  isSeconds,
  parseGap,
  parseMaxLaunches,
  parsePath,
  parseSeconds,
  parseWhole,
  parseWorkers,
} from "./option-values.js";
import { DEFAULT_MAX_LAUNCHES, runSolve } from "./solve-command.js";
import { print, printNotes } from "./terminal.js";

const MODEL_FILE = "a config, a JSON model or a benchmark file; - is standard input";

const EXAMPLES = `
Examples:
  stock bakery                           schedule for a second and write bakery.log
  stock bakery 10 --horizon 5000         the best schedule that ends by cycle 5000
  stock bakery --no-log --json -         the result as JSON on standard output
  stock site.sm 5 --report site.html     a PSPLIB project, with charts
  stock check bakery bakery.log          verify a log, whoever wrote it
  stock convert site.sm site.json        rewrite a model as JSON
  stock bench j30 --seconds 5            solve and check every model in a folder

Exit codes: 0 a schedule or a valid trace, 1 no schedule or an invalid trace,
2 bad usage, bad input or an I/O failure, 130 interrupted.`;

type Finish = (exitCode: number) => void;

/** Runs the command that `args` ask for and returns its exit code. */
export async function runProgram(args: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.success;
  const finish: Finish = (code) => {
    exitCode = code;
  };
  const program = createProgram();
  defineSolve(program, finish);
  try {
    if (mayNeedCommands(args)) {
      defineCheck(program, finish);
      defineConvert(program);
      if (!solvesFileNamedBench(args)) defineBench(program, finish);
    }
    if (args.length === 0) program.help({ error: true });
    const others = args.filter((arg) => !/^--?checker$/.test(arg));
    await program.parseAsync(others.length < args.length ? ["check", ...others] : args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.trouble;
    throw error;
  }
}

/** Defining the commands takes a millisecond, which a search is spared. */
function mayNeedCommands(args: readonly string[]): boolean {
  return args.length === 0 || args.some((arg) => /^-*(check(er)?|convert|bench|h(elp)?)$/.test(arg));
}

function createProgram(): Command {
  const lines = (text: string): string[] => text.trimEnd().split("\n");
  return new Command("stock")
    .description("Finds the best schedule for a chain of processes, and says how close to optimal it is.")
    .usage("<file> [seconds] [options]\n       stock <command> ...")
    .version(manifest.version)
    .helpCommand(true)
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("(stock --help shows the usage)")
    .configureOutput({ writeOut: (text) => print(lines(text)), writeErr: (text) => printNotes(lines(text)) })
    .enablePositionalOptions()
    .exitOverride();
}

function defineSolve(program: Command, finish: Finish): void {
  withSearchOptions(withReadOptions(program))
    .argument("<file>", MODEL_FILE)
    .argument("[seconds]", "time from reading the file to closing the log (default: 1)", parseSeconds)
    .option("--max-launches <n>", "most launches in the log, or none", parseMaxLaunches, DEFAULT_MAX_LAUNCHES)
    .option("--log <path>", "where the log goes (default: beside the input, as .log)", parsePath)
    .option("--no-log", "write no log")
    .option("--json <path>", "write the result as JSON", parsePath)
    .option("--report <path>", "write a self-contained HTML report", parsePath)
    .option("--csv <path>", "write the schedule for a spreadsheet", parsePath)
    .option("--start-from <path>", "improve on a log or a JSON result", parsePath)
    .option("--quiet", "print no launch lines and no progress")
    .action(async (file, seconds, flags) => finish(await runSolve(file, { ...flags, seconds })));
}

function defineCheck(program: Command, finish: Finish): void {
  withReadOptions(program.command("check"))
    .description("verify a schedule (also spelled -checker)")
    .argument("<file>", MODEL_FILE)
    .argument("<schedule>", "a log or a JSON result; - is standard input")
    .option("--horizon <cycle>", "every launch must finish by this cycle", parseWhole)
    .option("--quiet", "print no Evaluating: lines")
    .action(async (file, schedule, _flags, command) =>
      finish(await runCheck(file, schedule, command.optsWithGlobals())),
    );
}

function defineConvert(program: Command): void {
  withReadOptions(program.command("convert"))
    .description("rewrite a model as a config or as JSON")
    .argument("<file>", MODEL_FILE)
    .argument("[output]", "where to write it; - is standard output", parsePath, "-")
    .addOption(
      new Option("--to <format>", "what to write (default: json for a .json output, else stock)").choices([
        "stock",
        "json",
      ]),
    )
    .action((file, output, _flags, command) => runConvert(file, output, command.optsWithGlobals()));
}

function defineBench(program: Command, finish: Finish): void {
  withSearchOptions(withReadOptions(program.command("bench")))
    .description("solve and check a set of models, and print a table")
    .argument("<paths...>", "model files, and folders of them")
    .option("--seconds <s>", "time for each model (default: 1)", parseSeconds)
    .option("--best <path>", "a CSV of names and best known values, to compare with", parsePath)
    .option("--csv <path>", "write the table for a spreadsheet", parsePath)
    .option("--json <path>", "write the table as JSON", parsePath)
    .option("--quiet", "show no progress")
    .action(async (paths, _flags, command) => {
      const { runBench } = await import("./bench/bench-command.js");
      finish(await runBench(paths, command.optsWithGlobals()));
    });
}

/** `stock bench` and `stock bench 2`, with the options of a search, solve a file of that name if there is one. */
function solvesFileNamedBench(args: readonly string[]): boolean {
  if (!args.includes("bench") || statSync("bench", { throwIfNoEntry: false })?.isFile() !== true)
    return false;
  const program = createProgram();
  defineSolve(program, () => {});
  const { operands, unknown } = program.parseOptions([...args]);
  const [file, seconds = "1", ...others] = operands;
  return file === "bench" && isSeconds(seconds) && others.length + unknown.length === 0;
}

function withReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--format <format>", "the model's format, if not the one detected").choices(FORMATS),
    )
    .option("--instance <name>", "which to read of a file that holds several: its name or position");
}

function withSearchOptions(command: Command): Command {
  return command
    .option("--horizon <cycle>", "find the best schedule that ends by this cycle", parseWhole)
    .option("--seed <n>", "seed of the search (default: 1)", parseWhole)
    .option(
      "--workers <n>",
      "threads to search on (default: every core, fewer for a huge model)",
      parseWorkers,
    )
    .option("--work <n>", "steps per worker, about 1e8 to the second; makes a run repeatable", parseWhole)
    .option("--gap <fraction>", "stop this close to the bound, as in 0.05 or 5%", parseGap)
    .option("--stall <seconds>", "stop once the best has not improved for this long", parseSeconds);
}
