import { expect, test } from "vitest";
import { formatResult, parseResult, streamResult } from "../../src/formats/result-json.js";

const result = {
  version: 1,
  status: "optimal",
  stopReason: "proven",
  goals: { joy: 953 },
  bound: { goals: { joy: 953 }, end: null },
  end: 99_961,
  stock: Object.fromEntries([
    ["joy", 953],
    ["__proto__", 1],
  ]),
  launches: [
    { cycle: 0, process: 'say "hi"', count: 1, every: 105, times: 953 },
    { cycle: 1, process: "rest", count: 2, mode: "nap", resources: ["bed"] },
  ],
};

test.each([result, { ...result, launches: [] }])("a result survives the round trip", (written) => {
  expect(JSON.parse(formatResult(written))).toEqual(written);
  expect(parseResult(formatResult(written))).toEqual(written);
});

test.each([
  ['"version": 1', '"version": 2', "version"],
  ['"optimal"', '"best"', "status"],
  ['"end": 99961', '"end": "late"', "end"],
  ['"count":2', '"count":9007199254740993', "launches[1].count"],
  ['["bed"]', '"bed"', "launches[1].resources"],
])("%s changed to %s is located", (before, after, path) => {
  const text = formatResult(result).replace(before, after);
  const line = text.split("\n").findIndex((content) => content.includes(after)) + 1;
  expect(() => parseResult(text, { file: "r.json" })).toThrow(
    expect.objectContaining({ file: "r.json", line, path }),
  );
});

test("each entry has a line of its own, whatever its name holds", () => {
  const launches = ['a},{"cycle":', "b},{"].map((process, cycle) => ({ cycle, process, count: 1 }));
  const text = formatResult({ ...result, launches });
  expect(text.split("\n").filter((line) => line.includes('"process"'))).toHaveLength(2);
  expect(parseResult(text).launches).toEqual(launches);
});

test("every entry has a line of its own, however many there are and whatever their names hold", () => {
  const names = ['},{"cycle":1', "a},{", "a\\"];
  const launches = Array.from({ length: 2001 }, (_, cycle) => ({
    cycle,
    process: names[cycle % 3],
    count: 1,
  }));
  const lines = formatResult({ ...result, launches })
    .split("\n")
    .slice(-3 - launches.length, -3);
  expect(lines.map((line) => JSON.parse(line.replace(/,$/, "")))).toEqual(launches);
});

test("the entries of a long result read as JSON.stringify gives them, whatever their numbers and fields", () => {
  const numbers = [0, 9, 10, 999_999_999, 2 ** 31 - 1];
  const launches = Array.from({ length: 20_000 }, (_, at) => ({
    cycle: numbers[at % 5],
    process: ["é𝄞", "a".repeat(255), "\u0001"][at % 3],
    count: at + 1,
    ...(at % 7 === 0 && { every: numbers[at % 4], times: 2 ** 31 - 1 }),
  }));
  launches[5000].cycle = 2 ** 53 - 1;
  launches[9001].mode = "slow";
  Object.assign(launches[13_001], { mode: "slow", duration: 3 });
  const chunks = [...streamResult({ ...result, launches })];
  const text = Buffer.concat(chunks).toString();
  expect(chunks.length).toBeGreaterThan(3);
  expect(text).toBe(formatResult({ ...result, launches }));
  expect(text.split('"launches": [\n    ')[1]).toBe(
    `${launches.map((launch) => JSON.stringify(launch)).join(",\n    ")}\n  ]\n}\n`,
  );
});
