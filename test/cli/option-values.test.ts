import { expect, test } from "vitest";
import {
  parseGap,
  parseMaxLaunches,
  parsePath,
  parseSeconds,
  parseWhole,
  parseWorkers,
} from "../../src/cli/option-values.js";

test.each([
  [
    "seconds",
    parseSeconds,
    { "0.0003": 0.0003, ".5": 0.5, "1e3": 1000, 0: 0 },
    ["", "-1", "1s", "0x10", "1,5", "1e999"],
  ],
  ["whole numbers", parseWhole, { 0: 0, "1e12": 1e12 }, ["1.5", "-3", "9007199254740992"]],
  ["workers", parseWorkers, { 4: 4 }, ["0", "100000"]],
  ["gaps", parseGap, { "0.05": 0.05, "5%": 0.05, "200%": 2 }, ["%", "-1", "5"]],
  ["launches", parseMaxLaunches, { none: Infinity, 7: 7 }, ["all"]],
  ["paths", parsePath, { "-": "-", "a b": "a b" }, ["", "--quiet"]],
])("%s", (_, parse, accepted, refused) => {
  for (const [text, value] of Object.entries(accepted)) expect(parse(text)).toBe(value);
  for (const text of refused) expect(() => parse(text)).toThrow(/^Give /);
});
