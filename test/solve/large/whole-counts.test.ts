import { expect, test } from "vitest";
import { compile } from "../../../src/compile/flows/compile.js";
import { parseConfig } from "../../../src/index.js";
import { finish } from "../../../src/run/steps.js";
import { equipped } from "../../../src/solve/flow/equip.js";
import { wholeCounts } from "../../../src/solve/large/whole-counts.js";

const problemOf = (config) => finish(compile(parseConfig(config))).problem;
const CHAIRS = problemOf("log:10\nsaw:(log:2):(leg:3):1\njoin:(leg:4):(chair:1):1\noptimize:(chair)");

test.each([
  ["a shortage is passed downstream", [6.2, 4.6], [4, 3]],
  ["what nothing uses is dropped", [5, 1.2], [2, 1]],
])("%s", (_, fractions, counts) => {
  expect([...wholeCounts(CHAIRS, new Float64Array(fractions), CHAIRS.initial)]).toEqual(counts);
});

test("a tool that is only borrowed is made once, with its parts", () => {
  const problem = problemOf(`ore:100
cast:(ore:1):(iron:2):1
build:(iron:5):(mill:1):1
grind:(mill:1;ore:1):(mill:1;dust:1):1
optimize:(dust)`);
  expect([...equipped(problem, Float64Array.of(0, 0, 100))]).toEqual([3, 1, 100]);
  expect([...equipped(problem, Float64Array.of(3, 1, 97))]).toEqual([3, 1, 97]);
});
