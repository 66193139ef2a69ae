import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatJsonModel, InputError, type Model, parseConfig, parseModel } from "../../src/index.js";
import { faultOf } from "./fault-of.js";
import { CONFIG, JOBSHOP, SAMPLES } from "./samples.js";

const SAVED = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 LE without a mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16 BE without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "blank lines and stray spaces": (text) => `\n \n${text.replaceAll("\n", " \t\n\n  ")}`,
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00a0"),
  tabs: (text) => text.replace(/ +/g, "\t"),
  "no last line end": (text) => text.trimEnd(),
  "a closing Ctrl-Z": (text) => `${text}\x1a`,
  "a comment first": (text) => `# from the archive: 3 copies\n${text}`,
  "lower case": (text) => text.toLowerCase(),
};

const PIECES = [..."\n\r :;()|#-.*{\0\x1b\u00a0é0129", "99999", "9007199254740993", "optimize", "time"];

describe.each(Object.entries(SAMPLES))("%s", (format, text) => {
  const model = parseModel(text, { format });

  test.each(Object.entries(SAVED))("is detected and reads the same with %s", (_, save) => {
    expect(parseModel(save(text))).toEqual(model);
  });

  test("comes back from JSON", () => {
    expect(parseModel(formatJsonModel(model))).toEqual(model);
  });

  test("once mutated, gives a sound model or a located error", () => {
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom("", ...PIECES));
    const property = fc.property(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (edits, named) => {
        const mutant = edits.reduce(
          (it, [at, cut, piece]) => it.slice(0, at) + piece + it.slice(at + cut),
          text,
        );
        let read: Model;
        try {
          read = parseModel(Buffer.from(mutant), { format: named ? format : undefined });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return (error.line >= 1 && error.column >= 1) || /binary|empty/.test(error.message);
        }
        // A few digits make a graph of 100,000 vertices, which is slow to write.
        fc.pre(read.processes.length < 1000);
        expect(parseModel(formatJsonModel(read))).toMatchObject({ processes: read.processes });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe("detection", () => {
  // As a job shop: three operations. As a flexible one: one operation with a choice of two machines.
  const BOTH = "1 3\n1 2 1 1 2 1\n";

  test("content outranks a misleading extension", () => {
    expect(parseModel(CONFIG, { file: "bakery.sm" })).toEqual(parseConfig(CONFIG));
    expect(parseModel("{a}:1\np:({a}:1)::1\noptimize:(time)").stocks[0].name).toBe("{a}");
  });

  test("a file that reads in two ways is not guessed at", () => {
    expect(faultOf(() => parseModel(BOTH)).message).toBe("the file reads both as jobshop and as fjs");
    expect(parseModel(BOTH, { file: "a.FJS" }).processes).toHaveLength(2);
    expect(parseModel(BOTH, { format: "jobshop" }).processes).toHaveLength(3);
  });

  test("a broken file gets the error of the likeliest format", () => {
    const fault = faultOf(() => parseModel(JOBSHOP.replace("0 1\n", "0 x\n"), { file: "shop.txt" }));
    expect(fault).toMatchObject({
      file: "shop.txt",
      line: 3,
      column: 7,
      hint: expect.stringContaining("read as jobshop"),
    });
  });

  test("a config with a stray first line is still a config", () => {
    expect(faultOf(() => parseModel(`my bakery\n${CONFIG}`))).toMatchObject({ line: 1, column: 10 });
  });

  test("a config's names may look like data of another format", () => {
    const name = `a=${"[".repeat(900)}1 2]`;
    expect(parseModel(`${name}:1\np:(${name}:1)::1\noptimize:(time)`).stocks[0].name).toBe(name);
    expect(faultOf(() => parseModel(`${name}:x`)).message).toBe('the quantity "x" is not a number');
  });

  test("an unknown format is refused", () => {
    expect(faultOf(() => parseModel(CONFIG, { format: "xml" })).message).toBe('unknown format "xml"');
  });
});
