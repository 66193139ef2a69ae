import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import { licenceNotice } from "./licence.js";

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

const dagreLicence: Plugin = {
  name: "dagre-licence",
  setup(bundler) {
    bundler.onLoad({ filter: /dagre\.esm\.js$/ }, ({ path }) => ({
      contents: `${licenceNotice("@dagrejs/dagre")}\n${readFileSync(path, "utf8")}`,
    }));
  },
};

/** Plain modules that import only each other, so a page can load them with or without a bundler. */
export async function bundleForBrowsers(): Promise<void> {
  await build({
    entryPoints: { index: "src/index.ts", report: "src/report/index.ts" },
    outdir: "dist/browser",
    bundle: true,
    splitting: true,
    minify: true,
    sourcemap: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    plugins: [plainBytes, dagreLicence],
  });
}
