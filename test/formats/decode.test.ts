import { expect, test } from "vitest";
import { decodeText } from "../../src/formats/decode.js";
import { MAX_FILE_BYTES } from "../../src/model/limits.js";
import { faultOf } from "./fault-of.js";

test("Windows-1252 has letters where Latin-1 has controls", () => {
  expect(decodeText(Uint8Array.of(0x80, 0x63, 0x9c, 0x75, 0x72, 0xe9, 0x9f))).toBe("€cœuréŸ");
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
