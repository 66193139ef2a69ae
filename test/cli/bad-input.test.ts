import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES, MAX_LINE_LENGTH } from "../../src/model/limits.js";
import { BAKERY, folder } from "./stock.js";

test("a wrong line is shown with its place, cause and hint, and the earlier log stays", () => {
  const { stock, read } = folder({ x: BAKERY.replace("time;pain", "pian"), "x.log": "old" });
  expect(stock("x")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: `Error while parsing \`optimize:(pian)\`
x:5:11: the goal "pian" is named nowhere else
  hint: did you mean "pain"?
Exiting...
`,
  });
  expect(read("x.log")).toBe("old");
});

test.each([
  ["stocks", /^Missing processes\nstocks:1:1: /],
  ["empty", /^The file is empty\n/],
  ["binary", /^The file is binary, not text\n/],
  [".", /^stock: cannot read \.: it is a folder\n$/],
  ["absent", /^stock: cannot read absent: no such file or folder\n$/],
])("%s has a message of its own", (name, message) => {
  const { stock } = folder({
    stocks: "a:1\n",
    empty: "",
    binary: Buffer.from("7f454c460201010000000000", "hex"),
  });
  expect(stock(name)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.each(["x", "check bakery log", "no\x1b[2Jfile", "bakery --\x1b[2J"])(
  "control characters are spelled out: %j",
  (args) => {
    const { stdout, stderr } = folder({ x: "a\x1b[2J\x9b:1\n", bakery: BAKERY, log: "0:\x1b[2J\n" }).stock(
      args,
    );
    expect(stdout + stderr).toContain("\\u001b[2J");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  },
);

describe("past a limit, input is refused under a small heap", () => {
  const node = ["--max-old-space-size=64"];
  const refused = (text) => ({ status: 2, stderr: expect.stringContaining(text) });

  test("a large file, and an endless one", () => {
    const { stock, path } = folder({ x: "" });
    truncateSync(path("x"), 16 * MAX_FILE_BYTES);
    expect(stock("x", { node })).toMatchObject(refused("larger than the limit of 64 MiB"));
    expect(stock("/dev/zero", { node })).toMatchObject(refused("larger than the limit of 64 MiB"));
  });

  test.each([
    ["line", () => "a:1;".repeat(MAX_LINE_LENGTH), "line is longer than the limit"],
    ["name", () => `${"a".repeat(1e6)}:1`, "name is longer than the limit"],
    ["nesting", () => `{"version":${"[".repeat(1e6)}`, "nested more than 64"],
    [
      "processes",
      () => Array.from({ length: 1e6 + 1 }, (_, i) => `p${i}:::1`).join("\n"),
      "more processes than the limit",
    ],
    ["jobs", () => "1000000 1000000\nTimes\nMachines\n", "more processes than the limit"],
  ])("%s", (_, content, text) => {
    const run = folder({ x: content() }).stock("x", { node });
    expect(run).toMatchObject(refused(text));
    expect(run.stderr.length).toBeLessThan(1000);
  });
});

test.each([
  ["0:moudre\n\n2:cuire\n", "start:3"],
  ['[{"cycle":0,"process":"moudre"},{"cycle":2,"process":"cuire"}]', "start: launches[1]"],
])("an invalid schedule to start from is located: %j", (start, place) => {
  const { status, stderr } = folder({ x: BAKERY, start }).stock("x --start-from start");
  expect(status).toBe(2);
  expect(stderr).toContain(
    `\n${place}: the schedule to start from is not valid: at 2:cuire stock insufficient\n`,
  );
});
