import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type ChildOptions, type ChildRun, runChild } from "./child.js";

/** The built command. */
export const STOCK = [process.execPath, resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.stock)];

/** A temporary folder in which commands are run. */
export class Workbench {
  readonly folder: string;

  constructor(parent: string) {
    this.folder = mkdtempSync(join(resolve(parent), "stock-bench-"));
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array): void {
    writeFileSync(this.path(name), content);
  }

  remove(name = ""): void {
    rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Throws unless the command exits with one of `allowed`: the time of a failure means nothing. */
  async run(command: string[], options: Partial<ChildOptions> = {}, allowed = [0]): Promise<ChildRun> {
    const run = await runChild(command, { ...options, cwd: this.folder });
    if (run.status !== null && allowed.includes(run.status)) return run;
    throw new Error(`${command.join(" ")} failed (exit ${run.status}):\n${readFileSync(run.stderr, "utf8")}`);
  }

  /** Runs `stock` with space-separated arguments. */
  stock(args: string, options?: Partial<ChildOptions>, allowed?: number[]): Promise<ChildRun> {
    return this.run([...STOCK, ...args.split(" ")], options, allowed);
  }
}
