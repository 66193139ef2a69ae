import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export const COMMAND = "command.cjs";

/** V8 accepts bytecode from a neighbouring release of Node and then crashes on it, so the name holds the exact ones. */
export const CODE_CACHE = `command-${process.version}-${process.versions.v8}-${process.platform}-${process.arch}.cache`;

/**
 * Runs the bundled command from the bytecode that the build saved beside it, which spares a short run
 * most of its time. Any other Node finds none, and compiles the source instead.
 */
export function launch(folder: string): Script {
  const filename = join(folder, COMMAND);
  // The bundle is ASCII, and this decoding is a plain copy.
  const source = readFileSync(filename, "latin1");
  const script = new Script(source, { filename, cachedData: readIfThere(join(folder, CODE_CACHE)) });
  script.runInThisContext()(require, folder);
  return script;
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
