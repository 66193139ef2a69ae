import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceNotice } from "./licence.js";

/** Bundles the script and the style of a report into a module of strings, for each page to embed. */
export async function buildViewer(): Promise<void> {
  const script = `${licenceNotice("uplot")}\n${await minified("src/report/viewer/main.ts")}`;
  const style = await minified("src/report/viewer/style.css");
  const scriptHash = `sha256-${createHash("sha256").update(script).digest("base64")}`;
  const lines = Object.entries({ script, scriptHash, style }).map(
    ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
  );
  mkdirSync("src/report/generated", { recursive: true });
  writeFileSync("src/report/generated/viewer.ts", lines.join(""));
}

async function minified(entry: string): Promise<string> {
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}
