import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.stock);

// Nothing else is inherited, so that the caller's Node options neither change nor slow the command.
const env = { PATH: process.env.PATH, TERM: "xterm", STOCK_NODE: process.execPath, STOCK_BIN: BIN };

// Three grindings at once, then the one oven three times: 6 pain by cycle 3 + 3 * 5 = 18.
export { CONFIG as BAKERY } from "../formats/samples.js";

// One egg every 2 cycles, for ever.
export const HEN = "hen:1\nlay:(hen:1):(hen:1;egg:1):2\noptimize:(egg)\n";

/** A temporary folder with these files in it, in which the built command is run. */
export function folder(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "stock-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const options = { cwd, env, encoding: "utf8", timeout: 50_000, maxBuffer: 1 << 26 };
  return {
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    list: () => readdirSync(cwd).sort(),
    /** Runs `stock` with space-separated arguments. */
    stock: (args, { input = "", node = [] } = {}) =>
      spawnSync(process.execPath, [...node, BIN, ...args.split(" ").filter(Boolean)], { ...options, input }),
    /** Runs a shell script in which `stock` is the command. */
    shell: (script) =>
      spawnSync("bash", ["--norc", "-c", `stock() { "$STOCK_NODE" "$STOCK_BIN" "$@"; }; ${script}`], options),
    /** Starts `stock` and does not wait for it. */
    start(args, { node = [] } = {}) {
      const child = spawn(process.execPath, [...node, BIN, ...args.split(" ")], { cwd, env });
      onTestFinished(() => void child.kill("SIGKILL"));
      let stderr = "";
      child.stderr.on("data", (data) => {
        stderr += data;
      });
      const ended = new Promise((done) =>
        child.on("close", (status, signal) => done({ status, signal, stderr })),
      );
      return { child, ended, stderr: () => stderr };
    },
  };
}
