import { createReadStream, readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { checkLog, InputError, type Model, type Verdict } from "../src/index.js";
import { runChild } from "./child.js";
import { STOCK, Workbench } from "./workbench.js";

/** A command in which `{file}`, `{seconds}` and `{log}` stand for the config, the time allowed and the log to write. */
export interface Solver {
  name: string;
  words: string[];
}

export const OURS: Solver = {
  name: "stock",
  words: [...STOCK, "{file}", "{seconds}", "--no-log", "--json", "-", "--quiet"],
};

export interface ModelFile {
  name: string;
  content: string | Uint8Array;
  model: Model;
}

interface Attempt {
  seconds: number;
  megabytes: number;
  launches: number;
  /** Absent when there was no log to judge. */
  verdict?: Verdict;
  /** Why there is no valid schedule. */
  problem?: string;
}

const LOG = "schedule.log";

/** Reads `name=command`. Quotes keep spaces in a word; `./` and `../` start from the current folder. */
export function parseSolver(text: string): Solver {
  const [, name, command] = /^([^=]+)=(.*\{file\}.*)$/.exec(text) ?? [];
  if (!name) throw new Error(`a peer is given as 'name=command {file} {seconds}', not '${text}'`);
  const words = (command.match(/(?:[^\s"']|"[^"]*"|'[^']*')+/g) ?? [])
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"))
    .map((word) => (/^\.\.?\//.test(word) && !word.includes("{") ? resolve(word) : word));
  return { name, words };
}

/** Runs a solver on a copy of the config in a folder of its own, and checks the log or JSON result that it leaves. */
export async function attempt(
  solver: Solver,
  config: ModelFile,
  seconds: number,
  parent: Workbench,
): Promise<Attempt> {
  const workbench = new Workbench(parent.folder);
  try {
    workbench.write(config.name, config.content);
    const values: Record<string, string> = { file: config.name, seconds: String(seconds), log: LOG };
    const command = solver.words.map((word) =>
      word.replace(/\{(file|seconds|log)\}/g, (_, key) => values[key]),
    );
    const timeout = 10 + 5 * seconds;
    const run = await runChild(command, { cwd: workbench.folder, timeout, watchesMemory: true });
    const cost = { seconds: run.seconds, megabytes: run.megabytes, launches: 0 };
    if (run.status === null) return { ...cost, problem: run.seconds >= timeout ? "timed out" : "crashed" };
    const written = readdirSync(workbench.folder).find((name) => name.endsWith(".log"));
    const log = written ? workbench.path(written) : run.stdout;
    if (!written && (run.status !== 0 || statSync(log).size === 0)) {
      return { ...cost, problem: `no schedule (exit ${run.status})` };
    }
    return { ...cost, ...(await judge(config.model, log)) };
  } finally {
    workbench.remove();
  }
}

async function judge(model: Model, log: string): Promise<Pick<Attempt, "launches" | "verdict" | "problem">> {
  let launches = 0;
  const onLaunch = (_cycle: number, _label: string, count: number, repeat?: { times: number }): void => {
    launches += count * (repeat?.times ?? 1);
  };
  try {
    const verdict = await checkLog(model, createReadStream(log, { highWaterMark: 1 << 20 }), { onLaunch });
    const { fault } = verdict;
    return { launches, verdict, problem: fault && `${fault.reason} at cycle ${fault.cycle}` };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { launches, problem: `unreadable log${error.line ? ` at line ${error.line}` : ""}` };
  }
}
