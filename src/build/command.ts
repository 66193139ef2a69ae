import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { PARTS, type Part } from "../cli/launch.js";
import { Links } from "./command-parts.js";
import { licenceNotice } from "./licence.js";

// CommonJS, because starting Node's loader for ES modules takes longer than solving a small project.
const COMMON: BuildOptions = { bundle: true, format: "cjs", platform: "node", target: "node20" };

/** A part is one function for the launcher to call. Node's `performance` would load a dozen modules. */
const PROLOGUE = `(function (require, __folder, __take) {
"use strict";
let __give;
const performance = { now: () => process.uptime() * 1000 };`;

/** Writes the command: dist/stock.cjs, the parts that it launches, and their bytecode. */
export async function bundleCommand(): Promise<void> {
  await build({ ...COMMON, entryPoints: ["src/cli/bin.ts"], outfile: "dist/stock.cjs" });
  const links = new Links();
  // What one part takes from another can draw more modules into that one.
  for (let known = 0; known < links.taken.size; ) {
    known = links.taken.size;
    for (const part of PARTS) await bundlePart(part, links);
  }
  links.refuseCopies();
  await saveBytecode();
}

async function bundlePart(part: Part, links: Links): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    stdin: { contents: await links.entry(part), resolveDir: "." },
    write: false,
    metafile: true,
    external: ["@dagrejs/dagre"],
    // What is imported on demand stays in the file, and is evaluated on demand.
    supported: { "dynamic-import": false },
    banner: { js: part === "command-options" ? `${licenceNotice("commander")}\n${PROLOGUE}` : PROLOGUE },
    footer: { js: "return __give;})" },
    minify: true,
    plugins: [links.plugin(part), leanCommander, generatedApart],
  });
  writeFileSync(`dist/${part}.cjs`, toAscii(outputFiles[0].text));
  const [{ inputs }] = Object.values(metafile.outputs);
  links.held.set(
    part,
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
}

/** ASCII is decoded fastest, and held in half the memory. esbuild escapes all but regular expressions itself. */
function toAscii(source: string): string {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Commander loads Node's sockets and streams through child_process, for a kind of subcommand that we lack. */
const leanCommander: Plugin = {
  name: "lean-commander",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(child_)?process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "lean" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "lean" }, ({ path }) => ({
      contents: path === "node:process" ? "module.exports = process" : "",
    }));
  },
};

/** The engines and the report's script are nearly half the bundle, so each gets a file that is read on demand. */
const generatedApart: Plugin = {
  name: "generated-apart",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]generated[\\/]/, namespace: "file" }, async ({ path }) => {
      const texts: Record<string, string> = await import(pathToFileURL(path).href);
      const exports = Object.entries(texts).map(([name, text]) => {
        // An engine is kept as its bytes, which `Instance` takes too.
        const isEngine = name === "base64";
        const file = `${basename(path, ".ts")}.${isEngine ? "wasm" : `${name}.txt`}`;
        writeFileSync(join("dist", file), text, isEngine ? "base64" : "utf8");
        return `export const ${name} = readFileSync(__folder + "/${file}"${isEngine ? "" : ', "utf8"'});`;
      });
      return { contents: `import { readFileSync } from "node:fs";${exports.join("")}` };
    });
  },
};

/** V8 compiles a function when it is first called, so the bytecode is taken after some typical runs. */
const REHEARSALS = {
  finite: "log:7\nsaw:1\ncut:(log:1;saw:1):(board:2;saw:1):3\nnail:(board:3):(box:1):5\noptimize:(time;box)",
  steady: "hen:1\nlay:(hen:1):(tired:1;egg:1):2\nrest:(tired:1):(hen:1):3\noptimize:(egg)",
};

async function saveBytecode(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "stock-build-"));
  const rehearse = join(folder, "rehearse.cjs");
  const contents = `import { writeFileSync } from "node:fs";
    import { codeCacheOf, launch } from "./src/cli/launch.ts";
    const dist = ${JSON.stringify(resolve("dist"))};
    launch(dist, (part, script) =>
      process.on("exit", () => writeFileSync(dist + "/" + codeCacheOf(part), script.createCachedData())));`;
  try {
    await build({ ...COMMON, stdin: { contents, resolveDir: "." }, outfile: rehearse });
    for (const [name, config] of Object.entries(REHEARSALS)) {
      writeFileSync(join(folder, name), config);
      const args = [rehearse, name, "--horizon", "1000", "--workers", "1", "--work", "1000000"];
      execFileSync(process.execPath, args, { cwd: folder, stdio: "pipe" });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
