import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { codeCacheOf } from "../../src/cli/launch.js";
import { BAKERY, folder } from "./stock.js";

test.each([
  ["is missing", (path) => rmSync(path)],
  ["is from another V8", (path) => writeFileSync(path, Buffer.alloc(4096, 7))],
])("the command runs when its bytecode %s", (_, spoil) => {
  const { path } = folder({ bakery: BAKERY });
  cpSync("dist", path("dist"), { recursive: true, filter: (source) => !/types|browser/.test(source) });
  spoil(path(`dist/${codeCacheOf("command")}`));
  const args = [path("dist/stock.cjs"), path("bakery"), "--workers", "1"];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" }).stdout).toContain("pain => 6");
});

test.each([
  ["version", "v99.0.0"],
  ["arch", "other"],
])("bytecode is not even read by a Node of another %s", (field, value) => {
  const probe = `Object.defineProperty(process, "${field}", { value: "${value}" });
    const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        console.log("cached:", Boolean(options.cachedData));
      }
    };`;
  const { stock } = folder({ "other.cjs": probe, "same.cjs": probe.slice(probe.indexOf("\n")) });
  expect(stock("--version", { node: ["--require", "./same.cjs"] }).stdout).toContain("cached: true");
  expect(stock("--version", { node: ["--require", "./other.cjs"] }).stdout).toContain("cached: false");
});

const canLimit =
  process.platform === "linux" && process.allowedNodeEnvironmentFlags.has("--disable-wasm-trap-handler");

test.runIf(canLimit)("the command works under a limit on addresses, with its pipes and its exit code", () => {
  const { shell } = folder({ bakery: BAKERY });
  const { stdout, stderr } = shell(
    `ulimit -v 4000000; stock <(cat bakery) --workers 1; stock missing; echo "exit $?"`,
  );
  expect(stdout).toMatch(/pain => 6.*exit 2/s);
  expect(stderr).not.toContain("Warning");
});

test("when every search fails, no file changes", () => {
  const fail = `WebAssembly.Instance = function () { throw new RangeError("Out of memory: Cannot allocate"); };`;
  const { stock, read, list } = folder({ bakery: BAKERY, "bakery.log": "old", "fail.cjs": fail });
  const { status, stderr } = stock("bakery --workers 1 --json out.json", {
    node: ["--require", "./fail.cjs"],
  });
  expect([status, read("bakery.log"), list()]).toEqual([2, "old", ["bakery", "bakery.log", "fail.cjs"]]);
  expect(stderr).toMatch(/^stock: out of memory/m);
});

test("a small run loads no threads, streams, libraries or report", () => {
  const probe = `const fs = require("node:fs");
    const [read, files] = [fs.readFileSync, []];
    fs.readFileSync = (path, ...rest) => (files.push(require("node:path").basename(path)), read(path, ...rest));
    const known = process.moduleLoadList.length;
    process.on("exit", () => fs.writeFileSync("loaded", [...files, ...process.moduleLoadList.slice(known)].join()));`;
  const { stock, read } = folder({ bakery: BAKERY, "probe.cjs": probe });
  expect(stock("bakery", { node: ["--require", "./probe.cjs"] }).status).toBe(0);
  expect(read("loaded")).toContain("simulate.wasm");
  expect(read("loaded")).not.toMatch(/worker|child_process|stream|highs|dagre|viewer|rest|options/);
});
