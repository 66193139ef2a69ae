import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import { licenceNotice } from "./licence.js";

const FOLDER = "dist/browser";

/** Base64 hides WebAssembly's patterns from gzip. As a string of its own bytes it is a sixth smaller. */
const plainBytes: Plugin = {
  name: "plain-bytes",
  setup(bundler) {
    bundler.onLoad({ filter: /generated.release/ }, async ({ path }) => {
      const { base64 } = await import(pathToFileURL(path).href);
      return { contents: `export const base64 = /* @__PURE__ */ btoa(${JSON.stringify(atob(base64))});` };
    });
  },
};

/** Each entry is one file that imports nothing, so a page can load it with or without a bundler. */
export async function bundleForBrowsers(): Promise<void> {
  const options = {
    outdir: FOLDER,
    bundle: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    minify: true,
    sourcemap: true,
  } as const;
  await build({ ...options, entryPoints: { index: "src/index.ts" }, plugins: [plainBytes] });
  await build({
    ...options,
    entryPoints: { report: "src/report/index.ts" },
    banner: { js: licenceNotice("@dagrejs/dagre") },
  });
  const highs = readFileSync("node_modules/highs/build/highs.mjs", "utf8");
  writeFileSync(`${FOLDER}/highs.js`, `${licenceNotice("highs")}\n${highs}`);
  copyFileSync("node_modules/highs/build/highs.wasm", `${FOLDER}/highs.wasm`);
}
