import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type Plugin } from "esbuild";

/**
 * Bundles a worker's script into a module that holds it as text. A file of its own would be left behind by
 * bundlers, and refused by a page of another origin. The text takes the engines from the modules that the
 * caller's thread uses, so that they are shipped once.
 */
export async function buildWorker(): Promise<void> {
  const engines: string[] = [];
  const { outputFiles } = await build({
    entryPoints: ["src/run/worker.ts"],
    bundle: true,
    minify: true,
    write: false,
    globalName: "worker",
    target: "es2022",
    plugins: [enginesApart(engines)],
  });
  engines.sort();
  const table = engines.map((name, index) => `"${name}":"\${engine${index}}"`).join(",");
  const lines = [
    ...engines.map(
      (name, index) => `import { base64 as engine${index} } from "../../wasm/generated/release/${name}.js";`,
    ),
    `const code: string = ${JSON.stringify(outputFiles[0].text)};`,
    `export const script: string = \`"use strict";const ENGINES={${table}};\${code}\`;\n`,
  ];
  mkdirSync("src/run/generated", { recursive: true });
  writeFileSync("src/run/generated/worker.ts", lines.join("\n"));
}

/** Leaves each engine to be looked up in `ENGINES`, and adds its name to `names`. */
function enginesApart(names: string[]): Plugin {
  return {
    name: "engines-apart",
    setup(bundler) {
      bundler.onLoad({ filter: /generated.release/ }, ({ path }) => {
        const name = basename(path, ".ts");
        names.push(name);
        return { contents: `export const base64 = ENGINES["${name}"];` };
      });
    },
  };
}
