import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

type Target = "release" | "checked";

const CACHE = "node_modules/.cache/core";

/** Compiles each `assembly/<engine>/index.ts` to a TypeScript module that embeds its bytes. */
export async function buildCore(target: Target): Promise<void> {
  const folder = join("src/core/generated", target);
  mkdirSync(folder, { recursive: true });
  mkdirSync(CACHE, { recursive: true });
  const engines = readdirSync("assembly").filter((name) => existsSync(`assembly/${name}/index.ts`));
  for (const engine of engines) {
    const cached = join(CACHE, `${engine}-${target}-${fingerprint(engine)}.wasm`);
    if (!existsSync(cached)) await compile(engine, target, cached);
    const base64 = readFileSync(cached).toString("base64");
    writeFileSync(join(folder, `${engine}.ts`), `export const base64: string = "${base64}";\n`);
  }
}

function fingerprint(engine: string): string {
  const hash = createHash("sha256");
  const sources = [engine, "common"].flatMap((name) =>
    readdirSync(`assembly/${name}`).map((file) => `assembly/${name}/${file}`),
  );
  for (const path of [...sources, "asconfig.json", "node_modules/assemblyscript/package.json"]) {
    hash.update(readFileSync(path));
  }
  return hash.digest("hex").slice(0, 16);
}

async function compile(engine: string, target: Target, path: string): Promise<void> {
  const asc = await import("assemblyscript/asc");
  const partial = `${path}.${process.pid}.wasm`;
  const { error } = await asc.main([`assembly/${engine}/index.ts`, "--target", target, "-o", partial], {
    stderr: process.stderr,
  });
  if (error) throw new Error(`assembly/${engine} does not compile: ${error.message}`);
  renameSync(partial, path);
}
