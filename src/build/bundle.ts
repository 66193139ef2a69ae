import { rmSync } from "node:fs";
import { build } from "esbuild";

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  await build({
    entryPoints: { index: "src/index.ts", report: "src/report/index.ts" },
    outdir: "dist",
    bundle: true,
    splitting: true,
    // Inlines constants, which bundling turns into variables that V8 does not fold.
    minifySyntax: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
  });
}
