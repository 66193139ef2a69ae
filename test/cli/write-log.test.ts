import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readChunks } from "../../src/cli/read-chunks.js";
import { writeLog } from "../../src/cli/write-log.js";
import { streamLog } from "../../src/formats/log/stream-log.js";

const resultOf = (times) => ({
  launches: [{ cycle: 0, process: "lay", count: 1, every: 2, times }],
  end: 2 * times,
  stock: { egg: times },
});
const bytesOf = (result) => Buffer.concat([...streamLog(result)]);

function openScratch() {
  const folder = mkdtempSync(join(tmpdir(), "stock-"));
  const path = join(folder, "x.log");
  const [writer, reader] = [openSync(path, "w"), openSync(path, "r")];
  onTestFinished(() => {
    for (const descriptor of [writer, reader]) closeSync(descriptor);
    rmSync(folder, { recursive: true });
  });
  return { path, writer, reader };
}

test("a log of several chunks is written and read back whole, though buffers are reused", async () => {
  const { writer, reader } = openScratch();
  const result = resultOf(500_000);
  expect(await writeLog(writer, result)).toBe(true);
  const chunks = [];
  for (const chunk of readChunks(reader)) chunks.push(Buffer.from(chunk));
  expect(Buffer.concat(chunks).equals(bytesOf(result))).toBe(true);
});

test("an abort is heard in the middle of an endless log", async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  expect(await writeLog(openScratch().writer, resultOf(1e9), controller.signal)).toBe(false);
});

test("a short log is finished even after an abort", async () => {
  const { path, writer } = openScratch();
  expect(await writeLog(writer, resultOf(20_000), { aborted: true })).toBe(true);
  expect(readFileSync(path).equals(bytesOf(resultOf(20_000)))).toBe(true);
});

test("a failed write or read is thrown", async () => {
  const { writer, reader } = openScratch();
  await expect(writeLog(reader, resultOf(500_000))).rejects.toMatchObject({ syscall: "write" });
  expect(() => readChunks(writer).next()).toThrow(expect.objectContaining({ syscall: "read" }));
});
