import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";

export const scratch = () => mkdtempSync(join(tmpdir(), "stock-test-"));

/** Standard output. A failure's message holds both streams. */
export async function run(cwd, command, ...args) {
  // Under `npm test`, npm's and vitest's settings for this checkout are in the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(local_)?prefix|NODE_ENV|FORCE_COLOR)$/.test(name),
    ),
  );
  const shell = command === "npm" && process.platform === "win32";
  try {
    return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args);

export const vite = (cwd, ...args) => node(cwd, resolve("node_modules/vite/bin/vite.js"), ...args);

/** Makes `folder` a project of its own that depends on `source`. */
export async function install(folder, source) {
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
}

/** Packs a copy without `prepare`, which some versions of npm would run, rebuilding dist/ under other tests. */
async function pack(destination) {
  const copy = scratch();
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  for (const path of [...manifest.files, "LICENSE"]) cpSync(path, join(copy, path), { recursive: true });
  const name = await run(copy, "npm", "pack", "--silent", "--pack-destination", destination);
  rmSync(copy, { recursive: true });
  return join(destination, name.trim());
}

/** A project outside the checkout with the packed package installed, for the tests of one suite. */
export function usePackedProject() {
  const project = { folder: "", tarball: "" };
  beforeAll(async () => {
    project.folder = scratch();
    project.tarball = await pack(project.folder);
    await install(project.folder, project.tarball);
    cpSync("examples", join(project.folder, "examples"), { recursive: true });
  }, 180_000);
  afterAll(() => rmSync(project.folder, { recursive: true, force: true }));
  return project;
}
