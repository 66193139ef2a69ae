import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeText } from "../../src/formats/decode.js";
import { MAX_FILE_BYTES } from "../../src/model/limits.js";
import { faultOf } from "./fault-of.js";

test("Windows-1252 has letters where Latin-1 has controls", () => {
  expect(decodeText(Uint8Array.of(0x80, 0x63, 0x9c, 0x75, 0x72, 0xe9, 0x9f))).toBe("€cœuréŸ");
});

test.each([
  [
    "# caf",
    0xe9,
    "\nblé:2\n",
    "# café\nblé:2\n",
    'UTF-8 but for 1 byte, which was read as Windows-1252: check the "é" on line 1',
  ],
  [
    "a:1\r\n木材:2 # ",
    0x80,
    "",
    "a:1\r\n木材:2 # €",
    'UTF-8 but for 1 byte, which was read as Windows-1252: check the "€" on line 2',
  ],
  [
    "\ufeff😀:1 ",
    0xff,
    "",
    "😀:1 ÿ",
    'UTF-8 but for 1 byte, which was read as Windows-1252: check the "ÿ" on line 1',
  ],
  ["a:1\rbl", 0xe9, ":2", "a:1\rblé:2", 'not UTF-8, and was read as Windows-1252: check the "é" on line 2'],
])("%j before a stray byte keeps its letters, with a warning", (before, stray, after, text, warning) => {
  const bytes = Buffer.concat([Buffer.from(before), Buffer.of(stray), Buffer.from(after)]);
  const warnings = [];
  expect(decodeText(bytes, { onWarning: (message) => warnings.push(message) })).toBe(text);
  expect(warnings).toEqual([`the file is ${warning}`]);
});

test("many stray bytes garble no name either", () => {
  const bytes = Buffer.concat([Buffer.from("# déjà été\n", "latin1"), Buffer.from("blé:1")]);
  expect(decodeText(bytes)).toBe("# déjà été\nblé:1");
});

test("Windows-1252 that is UTF-8 in one place by chance stays Windows-1252", () => {
  const text = "CAFÉ\xa0:1\nthé:2\nblé:3";
  expect(decodeText(Buffer.from(text, "latin1"))).toBe(text);
});

test("a compressed file is named", () => {
  expect(faultOf(() => decodeText(gzipSync("a:1\n"))).message).toMatch(/compressed with gzip/);
});

test("UTF-16 without a mark is told even when most of it is not Latin", () => {
  const text = "# 一家小工厂的生产计划\n木材:7\n";
  expect(decodeText(Buffer.from(text, "utf16le"))).toBe(text);
  expect(decodeText(Buffer.from(text, "utf16le").swap16())).toBe(text);
});

test.each(
  Object.entries({
    image: Buffer.from("89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489", "hex"),
    zeros: new Uint8Array(100),
    "every byte": Uint8Array.from({ length: 1024 }, (_, i) => (i * 37) % 256),
  }),
)("%s is binary", (_, bytes) => {
  expect(faultOf(() => decodeText(bytes, { file: "f" }))).toMatchObject({
    file: "f",
    message: "the file is binary, not text",
  });
});

test("UTF-32 and broken UTF-16 are named", () => {
  const cut = Buffer.from("\ufeffa:1\n", "utf16le").subarray(0, -1);
  expect(faultOf(() => decodeText(cut)).message).toBe(
    "the file starts as UTF-16, but is damaged or cut short",
  );
  expect(faultOf(() => decodeText(Buffer.from("fffe000061000000", "hex"))).message).toBe(
    "the file is in UTF-32",
  );
});

test("a file has a size limit", () => {
  expect(faultOf(() => decodeText(new Uint8Array(MAX_FILE_BYTES + 1))).message).toMatch(/limit of 64 MiB/);
});
