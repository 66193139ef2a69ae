import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BAKERY, folder } from "./stock.js";

test.each([
  ["is missing", (path) => rmSync(path)],
  ["is from another V8", (path) => writeFileSync(path, Buffer.alloc(4096, 7))],
])("the command runs when its bytecode %s", (_, spoil) => {
  const { path } = folder({ bakery: BAKERY });
  cpSync("dist", path("dist"), { recursive: true, filter: (source) => !/types|browser/.test(source) });
  spoil(path("dist/command.cache"));
  const args = [path("dist/stock.cjs"), path("bakery"), "--workers", "1"];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" }).stdout).toContain("pain => 6");
});

test("a small run loads no threads, streams, libraries or report", () => {
  const probe = `const fs = require("node:fs");
    const [read, files] = [fs.readFileSync, []];
    fs.readFileSync = (path, ...rest) => (files.push(require("node:path").basename(path)), read(path, ...rest));
    const known = process.moduleLoadList.length;
    process.on("exit", () => fs.writeFileSync("loaded", [...files, ...process.moduleLoadList.slice(known)].join()));`;
  const { stock, read } = folder({ bakery: BAKERY, "probe.cjs": probe });
  expect(stock("bakery", { node: ["--require", "./probe.cjs"] }).status).toBe(0);
  expect(read("loaded")).toContain("flow.base64");
  expect(read("loaded")).not.toMatch(/worker|child_process|stream|highs|dagre|viewer|plan/);
});
