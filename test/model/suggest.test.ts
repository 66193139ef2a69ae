import { expect, test } from "vitest";
import { suggest } from "../../src/model/suggest.js";

const KNOWN = ["bread", "breadcrumbs", "flour", "b"];

test.each([
  ["braed", "bread"],
  ["BREAD", "bread"],
  ["flor", "flour"],
  ["flours", "flour"],
  ["bredcrums", "breadcrumbs"],
  ["water", undefined],
  ["a", undefined],
  ["", undefined],
])("%j suggests %s", (word, meant) => expect(suggest(word, KNOWN)).toBe(meant));

test("the nearest wins, wherever it stands", () => {
  expect(suggest("machines", ["marines", "machine", "matches"])).toBe("machine");
});
