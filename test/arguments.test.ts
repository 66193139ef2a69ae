// The library as a program without types may call it.
import { expect, test } from "vitest";
import {
  check,
  checkLog,
  countLaunches,
  eachLaunch,
  formatJsonModel,
  parseConfig,
  parseModel,
  parseResult,
  parseSchedule,
  solve,
  streamLog,
} from "../src/index.js";
import { formatCsv, renderReport } from "../src/report/index.js";
import { faultOf } from "./formats/fault-of.js";

const CONFIG = "flour:4\nbake:(flour:2):(bread:1):3\noptimize:(bread)";
const model = parseConfig(CONFIG);
const result = await solve(model, { workers: 1 });
const bufferOf = (text) => new TextEncoder().encode(text).buffer;

test("bytes may be an ArrayBuffer, or a view of a part of one", async () => {
  expect(await checkLog(model, bufferOf("0:bake"))).toMatchObject({ valid: true, end: 3 });
  expect(parseConfig(bufferOf(CONFIG))).toEqual(model);
  expect(parseModel(new DataView(bufferOf(`???${CONFIG}`), 3))).toEqual(model);
  expect(parseResult(bufferOf(JSON.stringify(result)))).toEqual(result);
});

test.each([
  [undefined, "undefined"],
  [null, "null"],
  [{ version: 1 }, "an object"],
  [Promise.resolve(CONFIG), "a promise"],
])("a reader refuses %o", (input, what) => {
  for (const read of [parseConfig, parseModel, parseResult, parseSchedule]) {
    expect(faultOf(() => read(input)).message).toBe(`the input must be text or bytes, not ${what}`);
  }
});

test.each([null, result, result.launches])(
  "checkLog refuses what is neither text nor chunks: %#",
  async (input) => {
    await expect(checkLog(model, input)).rejects.toThrow("the input must be text or bytes");
  },
);

test("a model that is not read yet is told how to be", async () => {
  for (const unread of [CONFIG, JSON.parse(formatJsonModel(model))]) {
    await expect(solve(unread)).rejects.toMatchObject({ hint: expect.stringContaining("parseModel") });
  }
  expect(faultOf(() => parseModel(JSON.stringify(model))).hint).toContain("formatJsonModel");
});

test("options that would be ignored are refused, and the caller's own are let be", () => {
  expect(faultOf(() => parseConfig(CONFIG, "bakery")).message).toMatch(/^the options must be an object/);
  expect(faultOf(() => parseModel(CONFIG, { fromat: "fjs" })).hint).toBe('did you mean "format"?');
  expect(faultOf(() => check(model, result.launches, 2)).message).toMatch(/must be an object, not 2$/);
  expect(faultOf(() => check(model, result.launches, { horizont: 2 })).path).toBe("horizont");
  expect(parseModel(CONFIG, { title: "Bakery" })).toEqual(model);
});

test("the report and the CSV check their arguments", () => {
  for (const write of [renderReport, (...given) => [...formatCsv(...given)]]) {
    expect(faultOf(() => write(result, model)).message).toBe("this is a result, not a model");
    expect(faultOf(() => write(model, result.launches)).path).toBe("launches");
  }
});

test("an entry with no count is one launch everywhere, as it is for the checker", () => {
  const launches = [{ cycle: 0, process: "bake" }];
  expect(countLaunches(launches)).toBe(1);
  expect([...eachLaunch(launches)]).toEqual([{ ...launches[0], count: 1 }]);
  expect(Buffer.concat([...streamLog({ ...result, launches })]).toString()).toContain("\n0:bake\nNo more");
});

test("a result in place of its launches is not taken for an empty schedule", () => {
  expect(faultOf(() => [...eachLaunch(result)]).hint).toBe("give the result's `launches`");
  expect(faultOf(() => check(model, result)).hint).toBe("give the result's `launches`");
  expect(faultOf(() => [...streamLog(result.launches)]).path).toBe("launches");
});
