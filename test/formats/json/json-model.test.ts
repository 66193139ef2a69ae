import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatJsonModel, parseJsonModel } from "../../../src/formats/json/json-model.js";
import { InputError } from "../../../src/model/input-error.js";
import { randomPlan } from "../../solve/plan-rules/random-plan.js";

const TEXT = `{
  "version": 1,
  "goals": ["pâté"],
  "stocks": { "flour": 4, "salt": { "comment": "Never run out.", "floor": 1 } },
  "resources": ["oven"],
  "processes": [
    { "name": "bake", "needs": { "flour": 2 }, "results": { "pâté": 1 }, "delay": 3, "uses": ["oven"] },
    { "name": "clean", "runs": 2, "due": 9, "modes": [{ "name": "wet", "delay": 1 }] }
  ],
  "constraints": [{ "kind": "precedence", "before": "bake", "after": "clean" }]
}`;

const MODEL = {
  goals: ["pâté"],
  stocks: [
    { name: "flour", quantity: 4 },
    { name: "salt", comment: "Never run out.", quantity: 0, floor: 1 },
  ],
  resources: [{ name: "oven" }],
  processes: [
    {
      name: "bake",
      needs: [{ stock: "flour", quantity: 2 }],
      results: [{ stock: "pâté", quantity: 1 }],
      delay: 3,
      uses: [{ from: ["oven"] }],
    },
    {
      name: "clean",
      needs: [],
      results: [],
      delay: 0,
      runs: { min: 2, max: 2 },
      due: { cycle: 9 },
      modes: [{ name: "wet", delay: 1 }],
    },
  ],
  constraints: [{ kind: "precedence", before: "bake", after: "clean" }],
};

function errorOf(input) {
  try {
    parseJsonModel(input, { file: "plan.json" });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

test.each([
  ["as typed", TEXT],
  ["in UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["in UTF-16", Buffer.from(TEXT, "utf16le")],
  ["in Windows-1252 with CR", Buffer.from(TEXT.replaceAll("\n", "\r"), "latin1")],
  ["with non-breaking spaces and tabs", TEXT.replaceAll(": ", ":\u00a0").replaceAll("  ", "\t")],
  ["with one name decomposed", TEXT.replace("pâté", "pâté".normalize("NFD"))],
])("expands the shorthands of a model saved %s", (_, input) => {
  expect(parseJsonModel(input)).toStrictEqual(MODEL);
});

test("a date may have a space before its time", () => {
  const text = TEXT.replace("{", '{ "calendar": { "start": "2027-03-01 06:00", "cycleMinutes": 1 },');
  expect(parseJsonModel(text).calendar.start).toBe("2027-03-01T06:00");
});

describe("writing", () => {
  test("uses the shorthands", () => {
    expect(formatJsonModel(MODEL)).toBe(`${TEXT}\n`);
  });

  test("reads back as the same model", () => {
    for (const model of fc.sample(randomPlan, { seed: 2, numRuns: 60 })) {
      expect(parseJsonModel(formatJsonModel(model))).toEqual(model);
    }
  });

  test("keeps odd names, and their order", () => {
    const names = ["__proto__", "10", "2", "comment", "constructor", 'a "b" \\', "name", "quantity", "😀"];
    const amounts = names.map((stock, quantity) => ({ stock, quantity }));
    const model = {
      goals: names,
      stocks: names.map((name, quantity) => ({ name, quantity })),
      resources: names.map((name) => ({ name })),
      processes: names.map((name) => ({ name, needs: amounts, results: [], delay: 0, runs: {}, uses: [] })),
      calendar: { start: "2028-02-29T06:00+01:00", cycleMinutes: 15 },
    };
    expect(parseJsonModel(formatJsonModel(model))).toStrictEqual(model);
  });
});

test.each([
  ['"delay": 3', '"dealy": 3', "processes[0].dealy", 'unknown field "dealy"', 'did you mean "delay"?'],
  ['"delay": 3', '"Delay": 3', "processes[0].Delay", 'unknown field "Delay"', 'did you mean "delay"?'],
  ['"delay": 3', '"__proto__": 3', "processes[0].__proto__", "unknown field", "the fields here are name,"],
  ['"delay": 3', '"delay": "3"', "processes[0].delay", 'a whole number from 0, not the text "3"'],
  ['"delay": 3', '"delay": 1.5', "processes[0].delay", "not 1.5", "smaller unit"],
  ['"delay": 3', '"delay": 9007199254740993', "processes[0].delay", "too large"],
  ['"delay": 3', '"delay": null', "processes[0].delay", "not null"],
  ['"flour": 2', '"rye flour": -2', 'processes[0].needs["rye flour"]', "not -2"],
  ['"flour": 2', '"a;b": 2', 'processes[0].needs["a;b"]', "cannot be a name"],
  ['"needs": { "flour": 2 }', '"needs": ["flour"]', "processes[0].needs", "must be an object such as"],
  ['"flour": 4', '"flour": true', "stocks.flour", "not true"],
  ['"floor": 1', '"floor": 1, "capacity": 0', "stocks.salt.floor", "above the capacity"],
  ['"floor": 1', '"name": "x"', "stocks.salt.name", "unknown field"],
  ['"runs": 2', '"runs": -2', "processes[1].runs", "not -2"],
  ['"runs": 2', '"runs": [2]', "processes[1].runs", "a number or an object"],
  ['"oven"] }', '"ovne"] }', "processes[0].uses[0]", 'unknown resource "ovne"', 'did you mean "oven"?'],
  ['"kind": "precedence"', '"kind": "precedes"', "constraints[0].kind", "one of precedence,", '"precedence"'],
  ['"kind"', '"type"', "constraints[0].type", 'unknown field "type"'],
  ['"pâté"]', '"cost"]', "goals[0]", "is not a stock", '{ "minimize": "cost" }'],
  ['"pâté"]', '{ "maximize": "pâté" }]', "goals[0]", "the name of a stock to maximise"],
  ['"version": 1', '"version": 2, "future": []', "version", "this release reads version 1", "upgrade"],
  ['"version": 1', '"version": "1"', "version", 'must be 1, not the text "1"'],
  ['"version": 1', '"Version": 1', "Version", '"version" is missing'],
])("locates the fault when %s becomes %s", (good, bad, path, cause, hint = "") => {
  const lines = TEXT.slice(0, TEXT.indexOf(good)).split("\n");
  const error = errorOf(TEXT.replace(good, bad));
  expect(error).toMatchObject({
    file: "plan.json",
    path,
    line: lines.length,
    column: lines.at(-1).length + 1,
  });
  expect(error.message).toContain(cause);
  expect(error.hint ?? "").toContain(hint);
});

test.each([
  [TEXT.replace(', "delay": 1', ""), '"delay" is missing from this process'],
  [TEXT.replace(' "delay": 3,', ""), '"delay" is missing from this process'],
  [TEXT.replace('"flour": 2', '"flour": 2, "flour": 3'), '"flour" is given twice'],
  [TEXT.replace('"pâté": 1', `"pâté": 1, "${"pâté".normalize("NFD")}": 1`), '"pâté" is listed twice'],
  [TEXT.replace("bake", "x".repeat(1001)), "longer than the limit of 1000"],
  ['{ "version": 1, "launches": [] }', "this is a result, not a model"],
  ["[]", "a model must be an object, not a list"],
  [" \n", "the file is empty"],
  [new Uint8Array([0x50, 0x4b, 3, 4, 0, 0, 0, 0]), "zip archive"],
])("names the cause of fault %#", (input, cause) => {
  expect(errorOf(input)).toMatchObject({ file: "plan.json", message: expect.stringContaining(cause) });
});

test("a long reading can be stopped", () => {
  const onProgress = () => {
    throw new Error("time is up");
  };
  expect(parseJsonModel(TEXT, { onProgress })).toStrictEqual(MODEL);
  expect(() => parseJsonModel(TEXT.replace("\n", " ".repeat(1e6)), { onProgress })).toThrow("time is up");
  const stocks = Array.from({ length: 5000 }, (_, index) => `"${index}": 1, `).join("");
  expect(() => parseJsonModel(TEXT.replace('"salt"', `${stocks}"salt"`), { onProgress })).toThrow(
    "time is up",
  );
});

test("a damaged file gives a model or a located error", () => {
  const text = readFileSync("examples/plans/bakery-week.json", "utf8");
  const scrap = fc.constantFrom(
    "",
    '"',
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    "-",
    ".",
    "9e99",
    "null",
    "\\",
    "\x1b",
    "é",
  );
  for (const [at, length, piece] of fc.sample(fc.tuple(fc.nat(text.length), fc.nat(6), scrap), {
    seed: 3,
    numRuns: 400,
  })) {
    const error = errorOf(text.slice(0, at) + piece + text.slice(at + length));
    if (!error) continue;
    expect(Math.min(error.line, error.column)).toBeGreaterThan(0);
    expect(`${error.message}${error.hint}${error.path}`).not.toMatch(/\p{Cc}/u);
  }
});
