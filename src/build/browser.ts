import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceNotice } from "./licence.js";

const FOLDER = "dist/browser";

/** Each entry is one file that imports nothing, so a page can load it with or without a bundler. */
export async function bundleForBrowsers(): Promise<void> {
  const options = {
    outdir: FOLDER,
    bundle: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
  } as const;
  await build({ ...options, entryPoints: { index: "src/index.ts" } });
  await build({
    ...options,
    entryPoints: { report: "src/report/index.ts" },
    banner: { js: licenceNotice("@dagrejs/dagre") },
  });
  const highs = readFileSync("node_modules/highs/build/highs.mjs", "utf8");
  writeFileSync(`${FOLDER}/highs.js`, `${licenceNotice("highs")}\n${highs}`);
  copyFileSync("node_modules/highs/build/highs.wasm", `${FOLDER}/highs.wasm`);
}
