import fc from "fast-check";
import { expect, test } from "vitest";
import { errorAtField, readJson } from "../../../src/formats/json/read-json.js";

test("reads what JSON.parse reads", () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 4, stringUnit: "binary" }), (text) => {
      expect(JSON.stringify(readJson(text))).toBe(JSON.stringify(JSON.parse(text)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("keeps __proto__ as a field", () => {
  expect(Object.entries(readJson('{ "__proto__": 1 }'))).toEqual([["__proto__", 1]]);
});

test.each([
  ['{\n  "a": 1,\n}', 2, 9, 'a comma stands before "}"'],
  ['{\r\n  "a": 1\r\n  "b": 2 }', 3, 3, 'expected "," or "}"'],
  ['{\r"a": 1,\r"a": 2 }', 3, 1, '"a" is given twice'],
  ["{ a: 1 }", 1, 3, "expected a field's name in double quotes"],
  ['{ "a" 1 }', 1, 7, 'expected ":", not "1"'],
  ["[True]", 1, 2, 'expected a value, not "True"'],
  ["[007]", 1, 2, 'expected a value, not "007"'],
  ["[1] 2", 1, 5, "expected the end of the file"],
  ["[1, ", 1, 5, "the file ends where a value should follow"],
  ['["a\n"]', 1, 2, "no closing quote"],
  ['["C:\\data"]', 1, 2, "bad escape"],
  ["[\u009b]", 1, 2, 'not "\\u009b"'],
  [`[${"[],".repeat(4e6)}]`, 1, 11_999_999, "more lists and objects than the limit"],
  ["[".repeat(100_000), 1, 65, "nested more than 64 deep"],
])("locates fault %#", (text, line, column, cause) => {
  expect(() => readJson(text, { file: "f" })).toThrow(
    expect.objectContaining({
      name: "InputError",
      file: "f",
      line,
      column,
      message: expect.stringContaining(cause),
    }),
  );
});

test.each([
  ["{ // note\n}", "no comments"],
  ["{ “a”: 1 }", "straight double quotes"],
])("gives a hint for %j", (text, hint) => {
  expect(() => readJson(text)).toThrow(expect.objectContaining({ hint: expect.stringContaining(hint) }));
});

test("finds a field, or the nearest around it", () => {
  const text = '{ "a": [\n  { "b": 1 },\n  { "b": 2 }\n] }';
  expect(errorAtField(text, ["a", 1, "b"], "bad", {})).toMatchObject({
    line: 3,
    column: 5,
    path: "a[1].b",
    excerpt: '  { "b": 2 }',
  });
  expect(errorAtField(text, ["a", 0, "c"], "bad", {})).toMatchObject({ line: 2, column: 3 });
});
