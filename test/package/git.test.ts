import { cpSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { install, node, run, scratch } from "./project.js";

const NOT_SOURCE = new Set([".git", "node_modules", "dist", "generated"]);
const COMPILED_CORES = "node_modules/.cache/core";

test("the package builds itself when installed from a git URL", { timeout: 600_000 }, async () => {
  const [repository, project] = [scratch(), scratch()];
  onTestFinished(() => {
    for (const folder of [repository, project]) rmSync(folder, { recursive: true, force: true });
  });
  cpSync(".", repository, { recursive: true, filter: (path) => !NOT_SOURCE.has(basename(path)) });
  // They are keyed by their sources, and compiling them again would double the suite's time.
  cpSync(COMPILED_CORES, join(repository, COMPILED_CORES), { recursive: true });
  const git = (...args) =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args);
  await git("init");
  await git("add", "--force", ".");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message", "Snapshot");

  await install(project, `git+${pathToFileURL(repository)}`);

  const config = "leaf:2\nbrew:(leaf:1):(tea:1):4\noptimize:(tea)\n";
  writeFileSync(join(project, "tea"), config);
  expect(await run(project, "npm", "exec", "--no", "--", "stock", "tea")).toContain("tea => 2");
  const script = `import { parseConfig, solve } from "stock-exchange-sim";
    console.log((await solve(parseConfig(${JSON.stringify(config)}))).status);`;
  expect(await node(project, "--input-type=module", "--eval", script)).toBe("optimal\n");
});
