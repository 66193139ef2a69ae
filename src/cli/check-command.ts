import { checkLog, type Model, type Verdict } from "../index.js";
import { CommandError } from "./command-error.js";
import { EXIT } from "./exit.js";
import { faultyLaunch } from "./figures.js";
import { isStream } from "./file-kind.js";
import { readChunks } from "./read-chunks.js";
import { assertOneStdin, inputName, type ReadFlags, readModel, withInput } from "./read-input.js";
import { stockLines, variableLines } from "./schedule-text.js";
import { planLines } from "./summary-text.js";
import { print, printNotes } from "./terminal.js";

interface CheckFlags extends ReadFlags {
  horizon?: number;
  quiet?: boolean;
}

const LINES_PER_WRITE = 4096;

export async function runCheck(input: string, schedule: string, flags: CheckFlags): Promise<number> {
  assertOneStdin(input, schedule);
  const notes: string[] = [];
  const model = await readCheckedModel(input, schedule, flags, notes);
  const file = inputName(schedule);
  const trace = flags.quiet ? undefined : new Trace();
  const verdict = await withInput(schedule, (descriptor) =>
    checkLog(model, schedule === "-" ? process.stdin : readChunks(descriptor), {
      file,
      horizon: flags.horizon,
      onLaunch: trace?.add,
    }),
  ).finally(() => trace?.flush());
  print([
    ...verdictLines(verdict, file),
    ...stockLines(verdict.stock),
    ...variableLines(verdict.variables),
    `Last cycle: ${verdict.end}`,
  ]);
  printNotes([...notes, ...planLines(model.goals, verdict)]);
  return verdict.valid ? EXIT.success : EXIT.negative;
}

async function readCheckedModel(
  input: string,
  schedule: string,
  flags: ReadFlags,
  notes: string[],
): Promise<Model> {
  try {
    return await readModel(input, flags, notes);
  } catch (error) {
    if (!(await isModel(schedule, flags))) throw error;
    throw new CommandError(
      `the arguments look swapped: the model comes first, as in: stock check ${schedule} ${input}`,
    );
  }
}

async function isModel(path: string, flags: ReadFlags): Promise<boolean> {
  try {
    return !isStream(path) && Boolean(await readModel(path, flags));
  } catch {
    return false;
  }
}

function verdictLines({ fault }: Verdict, file: string): string[] {
  if (!fault) return ["Trace completed, no error detected."];
  const { reason, detail, line, entry } = fault;
  const place = line !== undefined ? `line ${line} of ` : entry !== undefined ? `launches[${entry}] of ` : "";
  return ["Error detected", `at ${faultyLaunch(fault)} ${reason}`, ` ${place}${file}: ${detail}`];
}

/** The `Evaluating:` lines, gathered so that a long log does not cost a write a line. */
class Trace {
  private lines: string[] = [];
  private wanted = true;

  readonly add = (
    cycle: number,
    label: string,
    count: number,
    repeat?: { every: number; times: number },
  ): void => {
    if (!this.wanted) return;
    const several = count > 1 ? ` x${count}` : "";
    const repeated =
      repeat && repeat.times > 1 ? `, ${repeat.times} times, every ${repeat.every} cycles` : "";
    if (this.lines.push(`Evaluating: ${cycle}:${label}${several}${repeated}`) === LINES_PER_WRITE)
      this.flush();
  };

  flush(): void {
    this.wanted = print(this.lines);
    this.lines = [];
  }
}
