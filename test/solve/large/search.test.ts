import { describe, expect, test } from "vitest";
import { factory, productionLines, randomNumbers } from "../../../bench/models.js";
import { countLaunches, parseConfig } from "../../../src/index.js";
import { solved } from "../support.js";

/** Each of `productionLines` makes one of the goods in the sum of its four delays. */
function periodsOf(config) {
  const delays = parseConfig(config).processes.map(({ delay }) => delay);
  return delays.flatMap((_, at) => (at % 4 === 0 ? [delays.slice(at, at + 4).reduce((a, b) => a + b)] : []));
}
const mostGoods = (periods, horizon) =>
  periods.reduce((sum, period) => sum + Math.floor(horizon / period), 0);

describe("a thousand processes in lines side by side", () => {
  const config = productionLines(1000);
  const periods = periodsOf(config);

  test.each([
    [1000, 1],
    [1e9, 0.97],
  ])("all work until cycle %d", async (horizon, share) => {
    const { goals, bound } = await solved(config, { horizon, work: 3e7 });
    const most = mostGoods(periods, horizon);
    expect(goals.goods).toBeGreaterThanOrEqual(share * most);
    expect(bound.goals.goods).toBeGreaterThanOrEqual(most);
    expect(bound.goals.goods).toBeLessThan(1.03 * most);
  });

  test("all work when there is no horizon, rather than one for ages", async () => {
    const { goals, end, launches } = await solved(config, { maxLaunches: 100_000 });
    expect(countLaunches(launches)).toBeGreaterThan(95_000);
    expect(goals.goods).toBeGreaterThan(0.9 * mostGoods(periods, end));
  });
});

test.each([2000, 1e7])("rival recipes share their machines in proportion until cycle %d", async (horizon) => {
  const { goals, bound } = await solved(factory(600), { horizon, work: 4e7 });
  expect(goals.goods).toBeGreaterThan(0.9 * bound.goals.goods);
});

test("a loop that no tool limits is timed", async () => {
  const below = randomNumbers(5);
  const crews = Array.from({ length: 80 }, () => [1 + below(20), 1 + below(20)]);
  const lines = crews.flatMap(([work, rest], crew) => [
    `fresh${crew}:1`,
    `work${crew}:(fresh${crew}:1):(tired${crew}:1;goods:1):${work}`,
    `rest${crew}:(tired${crew}:1):(fresh${crew}:1):${rest}`,
  ]);
  const { goals } = await solved(`${lines.join("\n")}\noptimize:(goods)`, { horizon: 1e8, work: 1e7 });
  const periods = crews.map(([work, rest]) => work + rest);
  expect(goals.goods).toBeGreaterThan(0.97 * mostGoods(periods, 1e8));
});

test("working capital is built up before blocks repeat", async () => {
  const stalls = [7, 11, 13, 17].flatMap((delay) => [
    `stall${delay}:9`,
    `buy${delay}:(cash:10):(ware${delay}:1):${10 * delay}`,
    `sell${delay}:(stall${delay}:1;ware${delay}:1):(stall${delay}:1;cash:23):${delay}`,
  ]);
  const config = `cash:20\n${stalls.join("\n")}\nsave:(cash:7):(gold:1):5\noptimize:(gold)`;
  const { goals, bound } = await solved(config, { horizon: 1e9, work: 8e7 });
  expect(goals.gold).toBeGreaterThan(0.9 * bound.goals.gold);
});
