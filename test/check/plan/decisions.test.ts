import { expect, test } from "vitest";
import {
  check,
  checkLog,
  formatResult,
  parseResult,
  parseSchedule,
  parseVariables,
  streamLog,
} from "../../../src/index.js";
import { kiln } from "../../report/schedules.js";

const { model, result } = kiln(2);
const log = Buffer.concat([...streamLog(result)]).toString();

test("a log carries durations and variables", () => {
  expect(log).toContain("\n8:glaze(|Ann|7)\n");
  expect(log).toContain("\n# variable spare = x = -3\n");
  expect(parseSchedule(log)[1]).toEqual({
    cycle: 6,
    process: "fire black",
    count: 1,
    resources: ["kiln"],
    duration: 4,
  });
});

test.each([
  ["a log", log],
  ["a log saved on Windows", Buffer.from(log.replaceAll("\n", " \r\n"), "utf16le")],
  ["a JSON result", formatResult(result)],
])("%s gives the same verdict as its result", async (_, input) => {
  const { objectives, indicators, variables } = result;
  expect(parseVariables(input)).toEqual(variables);
  expect(await checkLog(model, input)).toMatchObject({ valid: true, objectives, indicators, variables });
});

test.each([
  ["|Ann|7)", "|Ann)", "pauses broken", "it has 5 working cycles from 8 to 14, and needs 6"],
  ["|kiln|4)", "|kiln|6)", "maxDelay broken", "its duration is 6, and must be at least 3 and at most 5"],
  [
    "6:fire",
    "5:fire",
    "setups broken",
    "kiln needs 2 cycles to set up from white to black, and is free from cycle 4",
  ],
  [
    "6:fire",
    "3:fire",
    "batch broken",
    "it runs from 3 to 7, and overlaps the batch on kiln from cycle 1 to 4",
  ],
  ["= -3", "= 6", "variables broken", "spare = x is 6, and must be from -5 to 5"],
  ["# variable", "#", "variables broken", "no value is given for spare = x"],
  ["variable spare", "variable spar", "variables broken", 'no variable is named "spar = x"'],
])("a log with %s changed to %s is refused", async (good, bad, reason, detail) => {
  expect((await checkLog(model, log.replace(good, bad))).fault).toMatchObject({ reason, detail });
});

test("a value or a duration that is not whole is bad input", () => {
  expect(() => check(model, [], { variables: { a: 0.5 } })).toThrow(
    expect.objectContaining({ path: "variables.a" }),
  );
  const text = formatResult(result).replace('"duration":4', '"duration":-4');
  expect(() => parseResult(text)).toThrow(expect.objectContaining({ path: "launches[1].duration" }));
});
