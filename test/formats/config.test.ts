import { describe, expect, test } from "vitest";
import { parseConfig } from "../../src/index.js";
import { MAX_LINE_LENGTH, MAX_NAME_LENGTH } from "../../src/model/limits.js";
import { faultOf } from "./fault-of.js";
import { CONFIG } from "./samples.js";

const BAKERY = {
  stocks: [
    { name: "blé", quantity: 7 },
    { name: "four", quantity: 1 },
  ],
  processes: [
    {
      name: "moudre",
      needs: [{ stock: "blé", quantity: 2 }],
      results: [{ stock: "farine", quantity: 1 }],
      delay: 3,
    },
    {
      name: "cuire",
      needs: [
        { stock: "farine", quantity: 1 },
        { stock: "four", quantity: 1 },
      ],
      results: [
        { stock: "pain", quantity: 2 },
        { stock: "four", quantity: 1 },
      ],
      delay: 5,
    },
  ],
  goals: ["time", "pain"],
};

const process = (line) => parseConfig(`${line}\noptimize:(time)`).processes[0];

describe("forms", () => {
  test.each(
    Object.entries({
      plain: CONFIG,
      spaced: CONFIG.replace(/[:;()]/g, " $&\t"),
      "invisible spaces": CONFIG.replace(/[:;()]/g, "\u00a0$&\u200b"),
      commented: CONFIG.replaceAll("\n", " # a:(b\n  # more\n"),
      "stocks on one line": CONFIG.replace("7\nfour:1", "7;four:1;"),
      "trailing semicolons": CONFIG.replaceAll(")", ";)"),
      "keywords in any case": CONFIG.replace("optimize:(time;", "OPTIMISE:(Time|"),
      "a goal listed twice": CONFIG.replace("time;pain", "time|pain;time|pain"),
      "goals first": `optimize:(time;pain)\n${CONFIG.replace(/optimize.*/, "")}`,
      "a decomposed accent": CONFIG.replace("blé", "ble\u0301"),
      "an item listed twice": CONFIG.replace("pain:2;four:1", "pain:1;four:1;pain:1"),
      "leading zeros": CONFIG.replace(":7", ":007"),
    }),
  )("%s", (_, text) => expect(parseConfig(text)).toEqual(BAKERY));

  test.each(["p:::0", "p:():():0", "p: :( ): 0"])("empty lists in %s", (line) => {
    expect(process(line)).toEqual({ name: "p", needs: [], results: [], delay: 0 });
  });

  test("quantities run from 0 to 2^53 - 1", () => {
    const { needs } = process("p:(a:0;b:9007199254740991)::1");
    expect(needs.map(({ quantity }) => quantity)).toEqual([0, Number.MAX_SAFE_INTEGER]);
  });

  test.each(["__proto__", "raw wood", "7", "木材", "optimize", "Time"])("%s is a name", (name) => {
    expect(parseConfig(`${name}: 2\n${name}:(${name}:1)::1\noptimize:(time)`)).toEqual({
      stocks: [{ name, quantity: 2 }],
      processes: [{ name, needs: [{ stock: name, quantity: 1 }], results: [], delay: 1 }],
      goals: ["time"],
    });
  });

  test("names are case-sensitive", () => {
    expect(process("p:(a:1;A:2)::1").needs).toHaveLength(2);
  });

  test("a list of 100,000 items", () => {
    const items = Array.from({ length: 100_000 }, (_, i) => `s${i}:1`);
    expect(process(`p:(${items.join(";")})::1`).needs).toHaveLength(100_000);
  });
});

describe("faults", () => {
  test.each([
    ["hello", 6, 'expected ":" but found the end of the line'],
    [":(a:1):(b:1):1", 1, 'expected a name but found ":"'],
    ["p:(a:1:b:1):(b:1):1", 7, 'expected ";" or ")" but found ":"'],
    ["p:(a:1;;b:1):(b:1):1", 8, 'expected a name but found ";"'],
    ["p:(a:1):(b:1", 13, 'expected ";" or ")" but found the end of the line'],
    ["p:(a:1):5", 9, 'expected "(" but found "5"'],
    ["p:(a:1):(b:1):", 15, "the delay is missing"],
    ["p:(a:1):(b:1):1:2", 16, 'expected the end of the line but found ":"'],
    ["p:(a:1):(b:1): 2.5", 16, 'the delay "2.5" is not a whole number'],
    ["10:bake", 1, "this is a line of a log, not of a config"],
    ["a:-7", 3, 'the quantity "-7" is negative'],
    ["a:1 000", 3, 'the quantity "1 000" is not a number'],
    ["a:9007199254740992", 3, 'the quantity "9007199254740992" is too large'],
    ["p:(a:9007199254740991;a:1)::1", 25, 'the sum for "a" is too large'],
    ["a:1;four:2", 5, 'the stock "four" is declared twice'],
    ["moudre:::1", 1, 'the process "moudre" is declared twice'],
    ["optimize:(four)", 1, "a second optimize line"],
    ["optimze:(four)", 1, 'unknown keyword "optimze"'],
    ["a\x1b[2Jb:1", 1, "the name holds the character U+001B"],
    // NFC turns the Greek question mark into a semicolon.
    ["a\u037eb:1", 1, "the name holds the character U+003B"],
  ])("%j", (excerpt, column, message) => {
    const fault = faultOf(() => parseConfig(`${CONFIG}\n${excerpt}\n`, { file: "bakery" }));
    expect(fault).toMatchObject({ file: "bakery", line: 7, column, excerpt, message });
  });

  test.each([
    ["pian", 'did you mean "pain"?'],
    ["Pain", 'did you mean "pain"?'],
    ["tiem", 'did you mean "time"?'],
    ["cuire", "that is a process: name one of its results"],
  ])("the goal %s is named nowhere else", (goal, hint) => {
    const fault = faultOf(() => parseConfig(CONFIG.replace("time;pain", goal)));
    expect(fault).toMatchObject({ line: 5, column: 11, hint });
  });

  test.each([
    ["a:1\noptimize:(a)", "missing processes"],
    ["# nothing yet", "missing processes"],
    ["p:::1", "the file ends with no optimize line"],
    ["p:::1\noptimize:()", 'expected a name but found ")"'],
    ["p:::1\noptimize:time", 'expected "(" but found "time"'],
    [" \n", "the file is empty"],
  ])("%j", (text, message) => expect(faultOf(() => parseConfig(text)).message).toBe(message));

  test.each(["\n", "\r\n", "\r"])("lines are counted with %j", (end) => {
    expect(faultOf(() => parseConfig(`a:1${end}${end}b${end}`)).line).toBe(3);
  });

  test("names and lines have a limit", () => {
    const name = "n".repeat(MAX_NAME_LENGTH);
    expect(process(`${name}:::1`).name).toBe(name);
    expect(faultOf(() => process(`${name}n:::1`)).message).toMatch(/name is longer than the limit/);
    expect(faultOf(() => process("n".repeat(MAX_LINE_LENGTH + 1))).message).toMatch(/line is longer/);
  });
});
