import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read } from "./read.js";

const manual = readFileSync("docs/formats.md", "utf8");

test.each([
  ["PSPLIB", ["psplib"]],
  ["Patterson", ["patterson"]],
  ["ProGen/max", ["rcpsp-max"]],
  ["Job shop", ["jobshop", "jobshop"]],
  ["Flexible job shop", ["fjs"]],
  ["Flow shop", ["permutation-flowshop"]],
  ["Open shop", ["openshop"]],
  ["Oven scheduling", ["oven"]],
  ["DIMACS graph", ["dimacs"]],
])("the manual's examples under %s are detected as %j", (heading, formats) => {
  const section = manual.split(`### ${heading}\n`)[1].split("\n### ")[0];
  const readings = section.match(/(^ {4}.*\n)+/gm).map((example) => read(example));
  expect(readings).toMatchObject(formats.map((format) => ({ format, warnings: [] })));
});
