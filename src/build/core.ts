import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

type Target = "release" | "checked";

const CACHE = "node_modules/.cache/core";
const SETTINGS = ["asconfig.json", "node_modules/assemblyscript/package.json"];

/** Compiles each `index.ts` under `assembly/` to a TypeScript module that embeds its bytes. */
export async function buildCore(target: Target): Promise<void> {
  const folder = join("src/wasm/generated", target);
  mkdirSync(folder, { recursive: true });
  mkdirSync(CACHE, { recursive: true });
  const files = readdirSync("assembly", { recursive: true, encoding: "utf8" });
  for (const file of files.filter((name) => basename(name) === "index.ts")) {
    const entry = join("assembly", file);
    const engine = dirname(file).replace(/[\\/]/g, "-");
    const cached = join(CACHE, `${engine}-${target}-${fingerprint(entry)}.wasm`);
    if (!existsSync(cached)) await compile(entry, target, cached);
    const base64 = readFileSync(cached).toString("base64");
    writeFileSync(join(folder, `${engine}.ts`), `export const base64: string = "${base64}";\n`);
  }
}

/** A hash of the entry, of all that it imports, and of the compiler's settings. */
function fingerprint(entry: string): string {
  const hash = createHash("sha256");
  const sources = new Set([...SETTINGS, entry]);
  for (const path of sources) {
    const text = readFileSync(path, "utf8");
    hash.update(text);
    for (const [, name] of text.matchAll(/(?:from|import) "(\.[^"]*)";/g)) {
      sources.add(join(dirname(path), `${name}.ts`));
    }
  }
  return hash.digest("hex").slice(0, 16);
}

async function compile(entry: string, target: Target, path: string): Promise<void> {
  const asc = await import("assemblyscript/asc");
  const partial = `${path}.${process.pid}.wasm`;
  const { error } = await asc.main([entry, "--target", target, "-o", partial], { stderr: process.stderr });
  if (error) throw new Error(`${entry} does not compile: ${error.message}`);
  renameSync(partial, path);
}
