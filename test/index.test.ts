import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../src/index.js";
import * as limits from "../src/model/limits.js";
import * as report from "../src/report/index.js";

// What is released has to work for ever: add a name here only on purpose, and remove none.
const LIBRARY = `FORMATS InputError MAX_FILE_BYTES ModelBuilder check checkLog countLaunches decodeText
  eachLaunch firstLaunches formatConfig formatJsonModel formatResult hasSchedule lastLaunches launchLabel listInstances
  parseConfig parseModel parseResult parseSchedule parseVariables solve streamLog streamResult`.split(/\s+/);
const REPORT = ["formatCsv", "renderReport"];

test("the entries export these names and no others", () => {
  expect(Object.keys(library).sort()).toEqual(LIBRARY);
  expect(Object.keys(report).sort()).toEqual(REPORT);
});

test("the manual lists every export", () => {
  const manual = readFileSync("docs/library.md", "utf8");
  expect([...LIBRARY, ...REPORT].filter((name) => !new RegExp(`\`${name}[(\`]`).test(manual))).toEqual([]);
});

test("the manual states every limit", () => {
  const [, table] = readFileSync("docs/formats.md", "utf8").split("## Limits");
  const figures = Object.entries(limits)
    .filter(([name]) => name.startsWith("MAX_"))
    .map(([name, value]) => (name.endsWith("BYTES") ? `${value / 2 ** 20} MiB` : value.toLocaleString("en")));
  expect(figures.filter((figure) => !table.includes(` ${figure} `))).toEqual([]);
});
