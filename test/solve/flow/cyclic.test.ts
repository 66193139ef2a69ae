import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { countLaunches } from "../../../src/model/result.js";
import { solved } from "../support.js";

const example = (name) => readFileSync(`examples/${name}.stock`, "utf8");
// One round takes 2 + 5 cycles.
const FERRY = "boat:1\nout:(boat:1):(away:1;fare:1):2\nback:(away:1):(boat:1):5\noptimize:(fare)";
// Ten cycles of trading earn a coin, but only with two in hand; a cake costs five, and 20 cycles.
const TRADER =
  "coin:10\nme:1\ntrade:(coin:2;me:1):(coin:3;me:1):10\nbake:(coin:5;me:1):(cake:1;me:1):20\noptimize:(cake)";

describe("steady projects", () => {
  test.each([100, 1e5, 1e12])("are proven at horizon %d with a handful of entries", async (horizon) => {
    const result = await solved(FERRY, { horizon });
    const fare = Math.floor((horizon - 2) / 7) + 1;
    expect(result).toMatchObject({ status: "optimal", goals: { fare }, end: 7 * fare - 5 });
    expect(result.steady).toEqual({
      period: 7,
      goalPerCycle: 1 / 7,
      goalPerCycleBound: 1 / 7,
      bottleneck: "boat",
    });
    expect(result.launches.length).toBeLessThan(20);
  });

  test("keep the stock that sets them going until the end", async () => {
    // n cakes take 20n + 10(5n - 10) cycles.
    const result = await solved(TRADER, { horizon: 70_000 });
    expect(result).toMatchObject({ status: "optimal", goals: { cake: 1001 }, stock: { coin: 0 } });
    expect(result.steady).toMatchObject({ period: 70, bottleneck: "me" });
  });

  test("cash in at the end what they need to keep going", async () => {
    const config = `coin:2000
oven:4
buy_flour:(coin:100):(flour:700):200
buy_fruit:(coin:100):(fruit:300):150
knead:(flour:90):(dough:3):300
bake:(oven:1;dough:1;fruit:20):(oven:1;pie:8):50
pack:(pie:7;coin:30):(box:1):1
sell:(box:40):(coin:9000):30
bank:(coin:1):(savings:1):0
optimize:(savings)`;
    const { goals } = await solved(config, { horizon: 8000, work: 1e6 });
    // Banking at once leaves the 2,000 coins. One sale of 9,000 takes 1,700 of them.
    expect(goals.savings).toBeGreaterThanOrEqual(9300);
  });

  test("the pottery example runs as its comment says", async () => {
    const { steady } = await solved(example("pottery"), { horizon: 10_000, work: 3e6 });
    expect(steady).toEqual({
      period: 21,
      goalPerCycle: 6 / 21,
      goalPerCycleBound: 6 / 21,
      bottleneck: "potter",
    });
  });

  test("with no short pattern come close to the bound in repeated blocks", async () => {
    const lines = [97, 101, 103, 107].flatMap((delay) => [
      `m${delay}:1`,
      `make${delay}:(m${delay}:1):(m${delay}:1;p${delay}:${delay}):${delay}`,
    ]);
    const config = `${lines.join("\n")}\npack:(p97:89;p101:83;p103:79;p107:73):(box:1):5\noptimize:(box)`;
    const { goals, bound, launches } = await solved(config, { horizon: 1e11, work: 3e7 });
    expect(goals.box).toBeGreaterThan(0.99 * bound.goals.box);
    expect(launches.length).toBeLessThan(100_000);
  });
});

test("blocks that end on a launch of no delay do not run into each other", async () => {
  const config = `ore:3000000
salt:13000000
rig:2
leach:(ore:3;rig:1):(salt:5;rig:1):1000
dry:(salt:4;rig:1):(pack:2;rig:1):0
optimize:(pack)`;
  const { launches } = await solved(config, { horizon: 1e7, work: 4e6 });
  expect(launches.some(({ times }) => times > 1)).toBe(true);
});

describe("growing projects", () => {
  test("the print farm example invests, then harvests", async () => {
    const { goals, launches } = await solved(example("print-farm"), { horizon: 60, work: 1e7 });
    expect(goals.toy).toBe(241);
    expect(launches.find(({ process }) => process === "print_toy").cycle).toBeGreaterThanOrEqual(40);
  });

  test("stop before numbers lose digits", async () => {
    const result = await solved("a:1\nsplit:(a:1):(a:2):1\noptimize:(a)", { horizon: 500, work: 2e6 });
    expect(result).toMatchObject({
      status: "feasible",
      stopReason: "overflow",
      goals: { a: Number.MAX_SAFE_INTEGER },
    });
  });
});

describe("with no horizon", () => {
  test("a steady project fills the launches allowed and ends on its goal", async () => {
    const result = await solved(FERRY, { maxLaunches: 1000 });
    expect(result).toMatchObject({ status: "feasible", stopReason: "launches", goals: { fare: 500 } });
    expect(result.bound).toEqual({ goals: { fare: null }, end: null });
    expect(countLaunches(result.launches)).toBe(999);
  });

  test("it is planned no further than can be written in time", async () => {
    const result = await solved(FERRY, { seconds: 100, launchesPerSecond: 100 });
    expect(result.stopReason).toBe("deadline");
    expect(countLaunches(result.launches)).toBeGreaterThan(5000);
    expect(countLaunches(result.launches)).toBeLessThan(10_000);
  });

  test("with no limit at all it ends where cycles stop being exact", async () => {
    const result = await solved(FERRY, { maxLaunches: Infinity, work: 2e6 });
    expect(result.stopReason).toBe("overflow");
    expect(result.end).toBeGreaterThan(2 ** 52);
  });

  test("a growing project invests, and leaves nothing half made", async () => {
    const result = await solved(example("print-farm"), { maxLaunches: 100_000, work: 5e6 });
    expect(result).toMatchObject({ stopReason: "launches", stock: { kit: 0 } });
    expect(result.goals.toy).toBeGreaterThan(30_000);
    expect(result.end).toBeLessThan(200);
    expect(countLaunches(result.launches)).toBeLessThanOrEqual(100_000);
  });
});
