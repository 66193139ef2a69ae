import { spawn } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface ChildOptions {
  cwd: string;
  /** Seconds after which it is killed. */
  timeout?: number;
  /** Seconds after which it is sent Ctrl-C. */
  interruptAfter?: number;
  /** Looking takes a little processor time, so short runs are timed without. */
  watchesMemory?: boolean;
}

export interface ChildRun {
  /** Null when a signal other than Ctrl-C ended it. */
  status: number | null;
  seconds: number;
  /** Peak resident memory with its descendants; NaN where it was not seen. */
  megabytes: number;
  /** The paths of files that hold its output. */
  stdout: string;
  stderr: string;
}

const WATCH_EVERY_MS = 10;
/** As a shell reports it. */
const INTERRUPTED = 130;

/** Node's own variables, such as extra certificates, can treble its start-up and would flatter every ratio. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** Times a whole process. */
export async function runChild([command, ...args]: string[], options: ChildOptions): Promise<ChildRun> {
  const { cwd, timeout = 120, interruptAfter, watchesMemory } = options;
  const [stdout, stderr] = [join(cwd, "stdout.txt"), join(cwd, "stderr.txt")];
  const descriptors = [stdout, stderr].map((path) => openSync(path, "w"));
  const start = performance.now();
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", ...descriptors] });
  let kilobytes = 0;
  const watch = (): void => {
    kilobytes = Math.max(
      kilobytes,
      family(child.pid).reduce((sum, pid) => sum + peakKilobytes(pid), 0),
    );
  };
  const watcher = watchesMemory ? setInterval(watch, WATCH_EVERY_MS) : undefined;
  const killer = setTimeout(() => family(child.pid).forEach(kill), timeout * 1000);
  const interrupter = interruptAfter && setTimeout(() => child.kill("SIGINT"), interruptAfter * 1000);
  try {
    const status = await new Promise<number | null>((resolve, reject) => {
      child
        .on("exit", (code, signal) => resolve(signal === "SIGINT" ? INTERRUPTED : code))
        .on("error", (error) => reject(new Error(`cannot run ${command}: ${error.message}`)));
    });
    const seconds = (performance.now() - start) / 1000;
    return { status, seconds, megabytes: (kilobytes * 1024) / 1e6 || Number.NaN, stdout, stderr };
  } finally {
    clearInterval(watcher);
    clearTimeout(killer);
    clearTimeout(interrupter);
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}

/** A process and, on Linux, its descendants: a peer's command is often a script around the solver. */
function family(pid: number | undefined): number[] {
  if (pid === undefined) return [];
  const children = readProc(`${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
  return [pid, ...children.flatMap((child) => family(Number(child)))];
}

function peakKilobytes(pid: number): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readProc(`${pid}/status`))?.[1] ?? 0);
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}
