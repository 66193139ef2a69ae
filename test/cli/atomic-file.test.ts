import { chmodSync, chownSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { assertWritable, writeText } from "../../src/cli/atomic-file.js";
import { sameFile } from "../../src/cli/file-kind.js";
import { folder } from "./stock.js";

function linkedFolder() {
  const place = folder({ "out.json": "unrelated" });
  mkdirSync(place.path("real/sub"), { recursive: true });
  symlinkSync("real/sub", place.path("ds"));
  symlinkSync("ds/../out.json", place.path("link"));
  return place;
}

test.each(["link", "ds/../out.json"])(
  "`..` after a link leads to its target's parent, in %s",
  async (name) => {
    const { path, read } = linkedFolder();
    await writeText(`${path(".")}/${name}`, "new");
    expect([read("out.json"), read("real/out.json"), read("link")]).toEqual(["unrelated", "new", "new"]);
  },
);

test("two paths to a file that does not exist yet are the same file", () => {
  const { path } = linkedFolder();
  expect(sameFile(path("link"), path("real/out.json"))).toBe(true);
  expect(sameFile(path("link"), path("out.json"))).toBe(false);
});

test.each([
  ["missing/../link", "no such file or folder"],
  ["link", "its links form a loop"],
  ["missing/", "it names a folder"],
])("a link to %s is refused: %s", async (target, cause) => {
  const { path, list } = folder();
  symlinkSync(target, path("link"));
  expect(() => assertWritable(path("link"))).toThrow(cause);
  await expect(writeText(path("link"), "new")).rejects.toThrow(cause);
  expect(list()).toEqual(["link"]);
});

test.runIf(process.getuid?.() === 0)("a replaced file keeps its owner and its mode", async () => {
  const { path } = folder({ out: "old" });
  chownSync(path("out"), 1234, 5678);
  chmodSync(path("out"), 0o640);
  await writeText(path("out"), "new");
  const { uid, gid, mode, size } = statSync(path("out"));
  expect([uid, gid, mode & 0o777, size]).toEqual([1234, 5678, 0o640, 3]);
});
