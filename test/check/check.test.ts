import { describe, expect, test } from "vitest";
import { check } from "../../src/check/check.js";
import { parseConfig } from "../../src/formats/config.js";

const MAX = Number.MAX_SAFE_INTEGER;
const bakery = parseConfig(`wheat:7\noven:1\nmill:(wheat:2):(flour:1):3
bake:(flour:1;oven:1):(bread:2;oven:1):5\noptimize:(bread)`);
const at = (cycle, process, count = 1, every?, times?) => ({ cycle, process, count, every, times });

describe("entries that happen once", () => {
  test("a valid schedule gives its final stock and end", () => {
    expect(check(bakery, [at(0, "mill", 2), at(3, "bake"), at(8, "bake")])).toEqual({
      valid: true,
      stock: { wheat: 3, oven: 1, flour: 0, bread: 4 },
      end: 13,
    });
  });

  test("a borrowed stock cannot be used before it is back, and the stock shown is untouched", () => {
    expect(check(bakery, [at(0, "mill", 2), at(3, "bake"), at(7, "bake")])).toEqual({
      valid: false,
      fault: {
        cycle: 7,
        process: "bake",
        reason: "stock insufficient",
        detail: "needs 1 oven, has 0",
        entry: 2,
      },
      stock: { wheat: 3, oven: 0, flour: 1, bread: 0 },
      end: 7,
    });
  });

  test("entries may come in any order of cycles", () => {
    expect(check(bakery, [at(3, "bake"), at(0, "mill")]).valid).toBe(true);
  });

  test("an unknown process gets a suggestion", () => {
    expect(check(bakery, [at(0, "mil")]).fault.detail).toBe(
      'no process is named "mil"; did you mean "mill"?',
    );
  });

  test("the earlier of two horizons holds", () => {
    const verdict = (inModel, horizon) =>
      check({ ...bakery, horizon: inModel }, [at(1, "mill")], { horizon });
    expect(verdict(4, 4).valid).toBe(true);
    expect(verdict(3, 9).fault.reason).toBe("ends after the horizon");
    expect(verdict(9, 3).fault.reason).toBe("ends after the horizon");
  });

  test("a result that takes no time serves later entries and later launches of its own", () => {
    const model = parseConfig("a:1\nsplit:(a:1):(a:2):0\nuse:(a:4):(b:1):1\noptimize:(b)");
    expect(check(model, [at(0, "split", 3), at(0, "use")]).stock).toEqual({ a: 0, b: 1 });
    expect(check(model, [at(0, "use"), at(0, "split", 3)]).fault.entry).toBe(0);
  });

  test("quantities and cycles are exact up to 2^53 - 1", () => {
    const model = parseConfig(`a:${MAX - 2}\ngrow::(a:1):1\noptimize:(a)`);
    expect(check(model, [at(MAX - 1, "grow", 2)])).toEqual({ valid: true, stock: { a: MAX }, end: MAX });
    expect(check(model, [at(5, "grow", 3)]).fault).toMatchObject({ cycle: 5, reason: "overflow" });
    expect(check(model, [at(MAX, "grow")]).fault.reason).toBe("overflow");
  });

  test("names of Object's members are ordinary names", () => {
    const model = parseConfig("__proto__:2\nconstructor:(__proto__:1):(toString:1):1\noptimize:(toString)");
    expect(Object.entries(check(model, [at(0, "constructor")]).stock).flat()).toEqual([
      "__proto__",
      1,
      "toString",
      1,
    ]);
    expect(check(model, [at(0, "valueOf")]).fault.reason).toBe("unknown process");
  });

  test.each([
    [at(-1, "mill"), "cycle"],
    [at(0.5, "mill"), "cycle"],
    [at(0, "mill", -1), "count"],
    [at(0, "mill", Number.NaN), "count"],
    [at(0, "mill", 1, undefined, 2), "every"],
    [at(0, "mill", 1, 2), "every"],
    [at(0, "mill", 1, 2, 0), "times"],
    [at(0, 7), "process"],
  ])("%o is refused", (entry, field) => {
    expect(() => check(bakery, [entry])).toThrow(expect.objectContaining({ path: `launches[0].${field}` }));
  });
});

describe("repeats too long to unroll", () => {
  const T = 1e12;
  const line = (parts) =>
    parseConfig(`part:${parts}\ncrew:3\nmake::(part:2):1\nuse:(part:3):(good:1):1
      work:(crew:1):(crew:1;good:1):5\noptimize:(good)`);

  test("a pattern gives its exact totals", () => {
    const verdict = check(line(0), [at(0, "make", 3, 7, T), at(1, "use", 2, 7, T - 1)]);
    expect(verdict).toEqual({ valid: true, stock: { part: 6, crew: 3, good: 2 * T - 2 }, end: 7 * T - 6 });
  });

  test("a slow drain fails at the very launch that finds too little", () => {
    // Each round loses one part, and the last one that works starts with a single part.
    expect(check(line(T), [at(0, "make", 1, 4, 2 * T), at(1, "use", 1, 4, 2 * T)])).toMatchObject({
      fault: { cycle: 4 * T + 1, entry: 1, detail: "needs 3 part, has 2" },
      stock: { part: 2, good: T },
    });
  });

  test("two rhythms in exact balance need just the right buffer", () => {
    const launches = [at(0, "make", 1, 2, 3 * T), at(0, "use", 1, 3, 2 * T)];
    expect(check(line(3), launches).stock.part).toBe(3);
    expect(check(line(2), launches).fault).toMatchObject({ cycle: 0, entry: 1 });
  });

  test("a rare entry beside a tight pattern is met", () => {
    const launches = [at(0, "make", 1, 2, 3 * T), at(0, "use", 1, 3, 2 * T), at(7, "use", 1, 1e10 + 7, 500)];
    expect(check(line(1504), launches).valid).toBe(true);
    expect(check(line(1502), launches).fault.cycle).toBeGreaterThanOrEqual(7 + 499 * (1e10 + 7));
  });

  test("a pool holds three rhythms with no common period", () => {
    const launches = [1_000_003, 999_983, 7].map((every) =>
      at(0, "work", 1, every, Math.floor(8e15 / every)),
    );
    expect(check(line(0), launches).stock.crew).toBe(3);
  });

  test("a later phase is checked against what an earlier one left", () => {
    const phases = (uses) => [at(0, "make", 3, 2, T), at(2 * T, "use", 1, 5, uses)];
    expect(check(line(0), phases(2 * T)).valid).toBe(true);
    expect(check(line(0), phases(2 * T + 9)).fault.cycle).toBe(12 * T);
  });

  test("the horizon and an overflow name their first repeat", () => {
    expect(check(line(0), [at(0, "work", 1, 10, T)], { horizon: T + 4 }).fault.cycle).toBe(T);
    const flood = check(line(MAX - 2 * T), [at(0, "make", 1, 1, 2 * T)]);
    expect(flood).toMatchObject({ fault: { cycle: T, reason: "overflow" }, stock: { part: MAX } });
  });

  test("what passes through a stock may exceed 2^53", () => {
    const model = parseConfig(`cash:${MAX}\nlend:(cash:${MAX}):(cash:${MAX};fee:1):1\noptimize:(fee)`);
    expect(check(model, [at(0, "lend", 1, 1, T)]).stock).toEqual({ cash: MAX, fee: T });
  });
});
