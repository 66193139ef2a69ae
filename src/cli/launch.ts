import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/** What a plain run on a config needs, the parser of options, and all else. See src/build/command-parts.ts. */
export const PARTS = ["command", "command-options", "command-rest"] as const;
export type Part = (typeof PARTS)[number];

export const MAIN = "src/cli/main.ts";

/** Gives the exports of one of a part's modules. */
type Give = (path: string) => unknown;

/** V8 accepts bytecode from a neighbouring release of Node and then crashes on it, so the name holds the exact ones. */
export function codeCacheOf(part: Part): string {
  return `${part}-${process.version}-${process.versions.v8}-${process.platform}-${process.arch}.cache`;
}

/**
 * Runs the bundled command from the bytecode that the build saved beside it, which spares a short run
 * most of its time. Any other Node finds none, and compiles the source instead.
 */
export function launch(folder: string, onLoad?: (part: Part, script: Script) => void): void {
  const loaded: Partial<Record<Part, Give>> = {};
  const take = (part: Part, path: string): unknown => {
    loaded[part] ??= load(part);
    return loaded[part](path);
  };
  const load = (part: Part): Give => {
    const filename = `${folder}/${part}.cjs`;
    const source = readFileSync(filename, "utf8");
    const script = new Script(source, {
      filename,
      cachedData: readIfThere(`${folder}/${codeCacheOf(part)}`),
    });
    onLoad?.(part, script);
    return script.runInThisContext()(require, folder, take);
  };
  (take("command", MAIN) as typeof import("./main.js")).main();
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
