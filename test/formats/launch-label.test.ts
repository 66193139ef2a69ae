import { expect, test } from "vitest";
import { launchLabel, parseLaunchLabel } from "../../src/formats/launch-label.js";

test.each([
  ["bake bread", { process: "bake bread" }],
  ["bake(quick)", { process: "bake", mode: "quick" }],
  ["bake(|oven;head baker)", { process: "bake", resources: ["oven", "head baker"] }],
  ["bake(quick|oven)", { process: "bake", mode: "quick", resources: ["oven"] }],
])("%s reads back", (label, launch) => {
  expect(launchLabel(launch)).toBe(label);
  expect(parseLaunchLabel(label)).toStrictEqual(launch);
});

test("spaces, a closing semicolon and decomposed accents change nothing", () => {
  const launch = { process: "bake", mode: "pâte", resources: ["a", "b"] };
  expect(parseLaunchLabel(" bake ( pa\u0302te |\u00a0a ; b; ) ")).toStrictEqual(launch);
});

test.each(["bake(quick", "bake(a|b|c)", "bake(a)b", "(a)"])("%s is left whole", (text) => {
  expect(parseLaunchLabel(text)).toStrictEqual({ process: text });
});
