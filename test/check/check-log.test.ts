import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkLog } from "../../src/check/check-log.js";
import { parseConfig } from "../../src/formats/config.js";
import { InputError } from "../../src/model/input-error.js";
import { MAX_LINE_LENGTH } from "../../src/model/limits.js";

const CONFIG = `blé:7\nfour:1\n5:0\nmoudre blé:(blé:2):(farine:1):3\ncuire:(farine:1;four:1):(pain:2;four:1):5
3:::1\nœuf 🥚:::1\noptimize:(pain)\n`;
const model = parseConfig(CONFIG);
const LOG = "0:moudre blé\n0:moudre blé\n3:cuire\n8:cuire\n";
const JSON_RESULT = JSON.stringify(
  {
    version: 1,
    launches: [
      { cycle: 0, process: "moudre blé", count: 2 },
      { cycle: 3, process: "cuire", count: 1, every: 5, times: 2 },
    ],
  },
  null,
  2,
);
const VALID = { valid: true, end: 13, stock: { blé: 3, four: 1, 5: 0, farine: 0, pain: 4 } };

/** Hands out one buffer again and again, as a file reader does. */
function* inPieces(bytes, size) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size)
    yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + size));
}

const SAVED = {
  plain: (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "no last line end": (text) => Buffer.from(text.trimEnd()),
  BOM: (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE without BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  NFD: (text) => Buffer.from(text.normalize("NFD")),
  "stray spaces": (text) => Buffer.from(text.replace(/^|:|$/gm, " \u00a0$&\t\u200b")),
  "Ctrl-Z": (text) => Buffer.from(`${text}\x1a`),
};

describe.each(Object.entries(SAVED))("saved with %s", (_, save) => {
  test("a log and a JSON result read alike", async () => {
    expect(await checkLog(model, save(LOG))).toEqual(VALID);
    expect(await checkLog(model, save(JSON_RESULT))).toEqual(VALID);
  });

  test.each([1, 7, 4097])("a fault keeps its line in chunks of %i bytes", async (size) => {
    const log = `${"0:3\n\n".repeat(1000)}${LOG}9:cuire\n`;
    expect((await checkLog(model, inPieces(save(log), size))).fault).toMatchObject({ cycle: 9, line: 2005 });
  });
});

test.each([
  ["our own", `# Main processes\n${LOG}No more process doable at cycle 14\n# Stock:\n#  pain => 4\n`],
  [
    "standard output",
    `Main Processes:\n${LOG}No more process doable at cycle 14\nStock:\n pain => 4\n 5 => 0\n`,
  ],
  [
    "a list with colons",
    `Processes scheduled:\n${LOG}No more process doable at cycle 14.\nStock left:\n pain:4\n 5:0`,
  ],
  [
    "krpsim",
    `Nice file ! 2 processes, 4 stocks, 1 to optimize\nEvaluating .................. done.\nMain walk
${LOG}no more process doable at time 14\nStock :\n pain => 4\n`,
  ],
  ["lists without headings", `blé:7\n${LOG}pain:4\nfour => 1\n`],
  ["a coloured terminal", LOG.replace(/^\d+/gm, "\x1b[1;32m$&\x1b[0m")],
  ["rules and comments", `=== TRACE ===\n${LOG.replaceAll("\n", " # note\n")}-----\n`],
])("the form of %s is read", async (_, log) => {
  expect(await checkLog(model, log)).toEqual(VALID);
});

test("a process named by digits is no stock, and a stock named by digits is no launch", async () => {
  expect((await checkLog(model, "1:3\n2:3\nStock:\n5:3\n")).end).toBe(3);
  expect((await checkLog(model, "1:3\nStock:\n7:3\n")).end).toBe(8);
});

test("launches after the closing lines are still checked", async () => {
  const log = `${LOG}No more process doable at cycle 14\nStock:\n pain:4\n20:cuire\n`;
  expect((await checkLog(model, log)).fault).toMatchObject({ reason: "stock insufficient", line: 8 });
});

test("a character split between chunks is whole again", async () => {
  const log = "1:œuf 🥚\n".repeat(900);
  for (const encoding of ["utf8", "utf16le"]) {
    expect((await checkLog(model, inPieces(Buffer.from(log, encoding), 3))).end).toBe(2);
  }
});

test("chunks may be text", async () => {
  expect(await checkLog(model, [LOG.slice(0, 9), LOG.slice(9)])).toEqual(VALID);
});

test("a name is not taken for a known one that it starts with", async () => {
  expect((await checkLog(model, "1:3\n1:3\n1:3\n1:33\n")).fault).toMatchObject({ process: "33", line: 4 });
});

test("cycles of every width are read exactly", async () => {
  const cycles = Array.from({ length: 16 }, (_, width) => Number("9007199254740990".slice(0, width + 1)));
  const seen = [];
  await checkLog(model, cycles.map((cycle) => `${cycle}:3\n`).join(""), { onLaunch: (at) => seen.push(at) });
  expect(seen).toEqual(cycles);
});

test.each([
  ["0:3\nhello\n", 2, /not a launch/],
  ["0:3\ncuire:3\n", 2, /not a launch/],
  ["0:3\npain:3\n1:3\n", 2, /not a launch/],
  ["0:3\n ... 800 launches left out\n", 2, /not a launch/],
  ["0:3\n1:3:2\n", 2, /not a launch/],
  ["0:3\n-1:3\n", 2, /negative/],
  ["0:3\n1.5:3\n", 2, /not a whole number/],
  ["0:3\n0:3\n9007199254740992:3\n", 3, /too large/],
  ["0:3\n4:\n", 2, /process is missing/],
  ["0:3\n4:\x1b[2J\n", 2, /control character/],
  [`${"0:3\n".repeat(2000)}\0\0`, 2001, /binary/],
  [CONFIG, 4, /line of a config/],
  [" \n", undefined, /empty/],
  ["PK\x03\x04\0\0\0\0\0\0\0\0", undefined, /binary/],
  ['{"version":1,\n"processes":[]}', 2, /a model, not a result/],
  ['{"launches":[\n{"cycle":0,"process":"3",\n"cont":2}]}', 3, /no such field/],
  ['[\n{"cycle":0,"process":"3"},\n{"cycle":-1,"process":"3"}]', 3, /whole number/],
])("unreadable input %# is an error at its line", async (log, line, cause) => {
  const error = await checkLog(model, log, { file: "x.log" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect([error.file, error.line]).toEqual(["x.log", line]);
  expect(error.message).toMatch(cause);
});

test.each([
  ["line", "0:3\n", `${MAX_LINE_LENGTH} bytes`],
  ["JSON result", "{", "64 MiB"],
])("a %s that never ends is refused", async (_, start, limit) => {
  function* endless() {
    yield Buffer.from(start);
    for (const chunk = Buffer.alloc(1 << 20, "x"); ; ) yield chunk;
  }
  await expect(checkLog(model, endless())).rejects.toThrow(limit);
});

test("onLaunch hears of each launch up to the fault, and can hold the reading back", async () => {
  const events = [];
  function* source() {
    yield Buffer.from(`#${" ".repeat(5000)}\n0:3\n`);
    events.push("read on");
    yield Buffer.from("1:cuire\n2:3\n");
  }
  const onLaunch = async (cycle, label) => {
    events.push(`${cycle}:${label}`);
    if (cycle === 0) await new Promise(setImmediate).then(() => events.push("drained"));
  };
  await checkLog(model, source(), { onLaunch });
  expect(events).toEqual(["0:3", "drained", "read on", "1:cuire"]);
});

describe("a plan's log", () => {
  const plan = {
    stocks: [],
    resources: [{ name: "Ann" }, { name: "Bob" }],
    processes: [
      {
        name: "cut",
        needs: [],
        results: [],
        delay: 4,
        uses: [{ from: ["Ann", "Bob"] }],
        modes: [{ name: "fast", delay: 2 }, { name: "slow" }],
      },
    ],
    goals: ["time"],
  };

  test("carries modes and resources", async () => {
    expect(await checkLog(plan, "0:cut(fast|Ann)\n2:cut(slow|Ann)\n")).toMatchObject({ valid: true, end: 6 });
  });

  test("has its faults located", async () => {
    expect((await checkLog(plan, "#\n0:cut(slow|Ann)\n2:cut(slow|Ann)\n")).fault.line).toBe(3);
    const { fault } = await checkLog(plan, "5:cut(slow|Ann)\n2:cut(slow|Bob)\n");
    expect(fault).toMatchObject({ reason: "cycle goes back", line: 2 });
  });
});

test.each([
  ["log", `Main walk\n${LOG}No more process doable at cycle 14\nStock:\n pain => 4\n`],
  ["JSON result", JSON_RESULT],
])("a damaged %s gives the same verdict or error however it is cut into chunks", async (_, text) => {
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom(...'\r\n:#-.e{}[]",', "99999999", "null").map((token) => Buffer.from(token)),
  );
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(4), insertion), { minLength: 1, maxLength: 3 });
  const outcome = (input) =>
    checkLog(model, input, { file: "x" }).catch((error) => {
      expect(error).toBeInstanceOf(InputError);
      if (!/binary|empty/.test(error.message)) expect(error.line).toBeGreaterThan(0);
      return `${error.file}:${error.line} ${error.message}`;
    });
  const property = fc.asyncProperty(damage, fc.integer({ min: 1, max: 9 }), async (edits, size) => {
    let bytes = Buffer.from(text);
    for (const [pick, removed, added] of edits) {
      const at = pick % bytes.length;
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    }
    bytes = Buffer.concat([Buffer.from(text.startsWith("{") ? "" : `#${" ".repeat(4094)}\n`), bytes]);
    const rest = inPieces(bytes.subarray(4096), size);
    const pieces = (function* () {
      yield bytes.subarray(0, 4096);
      yield* rest;
    })();
    expect(await outcome(pieces)).toEqual(await outcome(bytes));
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

test("one wrong line is found deep in a long pattern", async () => {
  const works = parseConfig(
    "crew:2\nlift_the_long_beam:(crew:1):(crew:1):1\nrest:(crew:2):(crew:2):1\noptimize:(time)",
  );
  const round = (cycle) => [
    `${cycle}:lift_the_long_beam`,
    `${cycle}:lift_the_long_beam`,
    `${cycle + 1}:rest`,
  ];
  const lines = Array.from({ length: 50_000 }, (_, n) => round(99_950_000 + 2 * n)).flat();
  const faultWith = async (index, change) =>
    (await checkLog(works, lines.with(index, change(lines[index])).join("\r\n"))).fault;
  expect(await checkLog(works, lines.join("\r\n"))).toEqual({
    valid: true,
    stock: { crew: 2 },
    end: 100_050_000,
  });
  expect(await faultWith(140_001, (line) => line.replace("long", "lung"))).toMatchObject({ line: 140_002 });
  expect(await faultWith(140_000, (line) => line.replace("10004", "10003"))).toMatchObject({ line: 140_001 });
  expect(await faultWith(65_537, () => `${lines[65_536].split(":")[0]}:rest`)).toMatchObject({
    line: 65_538,
  });
});
