// Splits the command into parts, since V8 takes time over every function of a script, called or not.
//
// Each module is bundled into one part. In the others it has a stand-in, which asks the launcher's `__take`
// for its exports. A part is loaded when the first of its modules is taken.

import { join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { MAIN, type Part } from "../cli/launch.js";

/** A module that is imported on demand goes to the rest, unless it is listed here. */
const HOMES: Record<string, Part> = {
  "src/run/flows/prepare.ts": "command",
  "src/check/check.ts": "command",
  "src/cli/program.ts": "command-options",
};

/** These go to the rest although they are imported outright. Their stand-ins have only functions and classes. */
const DEFERRED = [
  "src/check/check-log.ts",
  "src/check/plan/check-plan.ts",
  "src/check/plan/runs.ts",
  "src/cli/check-command.ts",
  "src/cli/convert-command.ts",
  "src/cli/error-text.ts",
  "src/cli/schedule-start.ts",
  "src/cli/start-from.ts",
  "src/formats/format-config.ts",
  "src/formats/import/import-file.ts",
  "src/formats/import/misfit.ts",
  "src/formats/import/number-reader.ts",
  "src/formats/json/json-model.ts",
  "src/formats/json/read-json.ts",
  "src/formats/log/parse-schedule.ts",
  "src/formats/windows-1252.ts",
  "src/model/builder.ts",
  "src/model/rules/constraint.ts",
  "src/model/rules/resource.ts",
  "src/model/suggest.ts",
  "src/run/cores.ts",
  "src/run/flows/diagnose.ts",
];

/** What the parts take from each other, as far as bundling has shown it. */
export class Links {
  /** By part: the modules that have code in it. */
  readonly held = new Map<Part, string[]>();
  /** The modules that are taken, each with the part that holds it. */
  readonly taken = new Map<string, Part>([[MAIN, "command"]]);

  /** Sets `__give` to a function from a module's path to its exports. */
  async entry(part: Part): Promise<string> {
    const paths = [...this.taken.keys()].filter((path) => this.taken.get(path) === part).sort();
    const imports: string[] = [];
    const cases: string[] = [];
    for (const [index, path] of paths.entries()) {
      const names = Object.keys(await load(path));
      const list = (glue: string): string => `{${names.map((name) => `${name} ${glue} ${name}_${index}`)}}`;
      // The rest is evaluated a module at a time. The first part is needed whole, and is spared the wrappers.
      if (part === "command") imports.push(`import ${list("as")} from "./${path}";`);
      cases.push(`case "${path}": return ${part === "command" ? list(":") : `require("./${path}")`};`);
    }
    return `${imports.join("")} __give = (path) => { switch (path) { ${cases.join("")} } };`;
  }

  /** Puts stand-ins in the place of the other parts' modules. */
  plugin(part: Part): Plugin {
    return {
      name: "stand-ins",
      setup: (bundler) => {
        bundler.onResolve({ filter: /^\..*\.js$/ }, ({ resolveDir, path: given, kind }) => {
          const path = relative(".", join(resolveDir, given)).replaceAll(sep, "/").replace(/js$/, "ts");
          const isOnDemand = kind === "dynamic-import";
          const home = this.homeOf(path, isOnDemand) ?? part;
          if (home === part && !(isOnDemand && part === "command")) return undefined;
          this.taken.set(path, home);
          return { path, namespace: isOnDemand ? "on-demand" : "outright" };
        });
        bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
          contents: `module.exports = ${this.take(path)};`,
        }));
        bundler.onLoad({ filter: /./, namespace: "outright" }, async ({ path }) => ({
          contents: await this.standIn(path),
        }));
      },
    };
  }

  /** Two copies of a module would each have their own state and classes. */
  refuseCopies(): void {
    const paths = [...this.held.values()]
      .flat()
      .filter((path) => path.startsWith("src/") && path !== "src/index.ts");
    const copied = paths.find((path, index) => paths.indexOf(path) < index);
    if (copied) throw new Error(`${copied} is in two parts of the command`);
  }

  /** Undefined for a module that goes with the one that imports it. */
  private homeOf(path: string, isOnDemand: boolean): Part | undefined {
    if (this.held.get("command")?.includes(path)) return "command";
    return HOMES[path] ?? (isOnDemand || DEFERRED.includes(path) ? "command-rest" : undefined);
  }

  private async standIn(path: string): Promise<string> {
    const exports = await load(path);
    const names = Object.keys(exports);
    if (!DEFERRED.includes(path)) return `export const {${names}} = ${this.take(path)};`;
    const forward = (name: string): string => `export function ${name}(...args) {
      const real = ${this.take(path)}.${name};
      return new.target ? new real(...args) : real(...args);
    }`;
    return names
      .filter((name) => typeof exports[name] === "function")
      .map(forward)
      .join("");
  }

  private take(path: string): string {
    return `__take("${this.taken.get(path)}", "${path}")`;
  }
}

function load(path: string): Promise<Record<string, unknown>> {
  return import(pathToFileURL(path).href);
}
