import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { expect, test } from "vitest";
import { parseModel, solve } from "../../src/index.js";
import { THREADED } from "./hard.js";
import { node, run, usePackedProject } from "./project.js";
import { samples } from "./samples.js";

const project = usePackedProject();
const write = (name, text) => writeFileSync(join(project.folder, name), text);
const read = (name) => readFileSync(join(project.folder, name), "utf8");
const tool = (...args) => run(".", "npm", "exec", "--no", "--", ...args);

test("the command solves, reports and checks", async () => {
  const stock = (...args) => run(project.folder, "npm", "exec", "--no", "--", "stock", ...args);
  write("tea", "leaf:2\nbrew:(leaf:1):(tea:1):4\noptimize:(tea)\n");
  expect(await stock("tea", "--report", "tea.html", "--csv", "tea.csv")).toContain("tea => 2");
  expect(read("tea.html")).toContain('id="gantt"');
  expect(read("tea.csv")).toContain("0,4,brew,2");
  expect(await stock("check", "tea", "tea.log")).toContain("no error detected");
});

test("the embedding example runs", async () => {
  expect(await node(project.folder, "examples/embed/quote.js", "40")).toMatch(
    /^40 chairs: day \d+, optimal/m,
  );
});

test.each(samples.filter(({ webFile }) => !webFile))(
  "the sample at $place runs",
  async ({ code, prints }) => {
    write("sample.js", transformSync(code, { loader: "ts" }).code);
    const lines = (await node(project.folder, "sample.js")).split("\n");
    expect(lines).toEqual(expect.arrayContaining(prints));
  },
);

test.each([
  ["esm", "app.mjs"],
  ["cjs", "app.cjs"],
])("bundled for Node as %s, it searches on threads with no other file", async (format, name) => {
  const { text, options } = THREADED.config;
  const contents = `import { parseModel, solve } from "stock-exchange-sim";
    const options = { ...${JSON.stringify(options)}, onWarning: console.log };
    solve(parseModel(${JSON.stringify(text)}), options).then((result) => console.log(JSON.stringify(result)));`;
  const outfile = join(project.folder, format, name);
  const stdin = { contents, resolveDir: project.folder };
  const { warnings } = buildSync({ stdin, outfile, format, bundle: true, minify: true, platform: "node" });
  expect(warnings).toEqual([]);
  const expected = await solve(parseModel(text), options);
  expect(await node(project.folder, outfile)).toBe(`${JSON.stringify(expected)}\n`);
});

test("its types hold for a strict TypeScript project", async () => {
  write("typed.ts", readFileSync("test/package/typed.ts"));
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  expect(await node(project.folder, resolve("node_modules/typescript/bin/tsc"), ...options, "typed.ts")).toBe(
    "",
  );
});

test("publint finds nothing", async () => {
  expect(await tool("publint", "--strict", "--level", "warning", project.tarball)).toContain("All good");
});

test("are-the-types-wrong finds nothing", async () => {
  expect(await tool("attw", "--profile", "esm-only", "--format", "ascii", project.tarball)).toContain(
    "stock-exchange-sim/report",
  );
});

test("the browser entry, with all that it loads at once, is under 100 kB gzipped", () => {
  const files = new Set(["index.js"]);
  let bytes = 0;
  for (const name of files) {
    const code = read(`node_modules/stock-exchange-sim/dist/browser/${name}`);
    bytes += gzipSync(code).length;
    for (const [, imported] of code.matchAll(/(?:from|import)"\.\/([^"]+)"/g)) files.add(imported);
  }
  expect(files.size).toBeGreaterThan(1);
  expect(bytes).toBeLessThan(100_000);
});

test.each(["uplot", "@dagrejs/dagre"])("the licence of %s goes with its code", (name) => {
  const holder = /^Copyright.*/m.exec(readFileSync(`node_modules/${name}/LICENSE`, "utf8"))[0];
  expect(read("node_modules/stock-exchange-sim/dist/browser/report.js")).toContain(holder);
});
