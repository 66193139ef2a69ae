import { existsSync, readFileSync } from "node:fs";
import { SIGNALS } from "./interruption.js";

/** Without it, V8 reserves 10 GB of addresses for each WebAssembly memory, to spare it bounds checks. */
const FLAG = "--disable-wasm-trap-handler";

/** Whether `ulimit -v` is in force, as on many clusters, and this Node can be told to live within it. */
export function needsRestart(): boolean {
  if (process.platform !== "linux" || process.execArgv.includes(FLAG)) return false;
  try {
    const [, limit = "unlimited"] = readFileSync("/proc/self/limits", "utf8").split("Max address space");
    const isLimited = !limit.trimStart().startsWith("unlimited");
    return isLimited && process.allowedNodeEnvironmentFlags.has(FLAG);
  } catch {
    return false;
  }
}

/** Runs the command again with the flag, and ends as that run does. */
export async function restart(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const args = process.argv.slice(1);
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...args], { stdio: descriptors(args) });
  for (const name of SIGNALS) process.on(name, () => child.kill(name));
  child.on("exit", (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** The standard three, and those that the arguments name, as a shell's `<(...)` does. */
function descriptors(args: string[]): (number | "ignore")[] {
  const named = args.flatMap((arg) => /\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? []).map(Number);
  const kept = [0, 1, 2, ...named.filter((descriptor) => existsSync(`/proc/self/fd/${descriptor}`))];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, at) => (kept.includes(at) ? at : "ignore"));
}
