import { expect, test } from "vitest";
import { totalLaunches } from "../../../src/run/batches.js";
import { solved } from "../support.js";
import { problemOf, searchAlone } from "./support.js";

const BACTERIA = `cell:1
divide:(cell:1):(cell:2):3
extract:(cell:1):(dose:5):2
optimize:(dose)`;

const FARM = `coin:60
field:1
farmer:1
buy_seed:(coin:5):(seed:4):2
sow:(seed:3;field:1;farmer:1):(growing:1;farmer:1):1
reap:(growing:1):(wheat:10;field:1):9
sell_wheat:(wheat:10):(coin:11):3
clear_field:(coin:40;farmer:1):(field:1;farmer:1):6
optimize:(coin)`;

const goalIsProven = (standing) => standing.provenLevels > 0;

test("doubles for as long as the harvest still fits", () => {
  // Twenty divisions take 60 cycles, and leave two for the extraction.
  const { best, bound } = searchAlone(problemOf(BACTERIA, { horizon: 63 }), {
    isEnough: ({ best }) => best.score[0] === -5 * 2 ** 20,
  });
  expect(best.score[0]).toBe(-5 * 2 ** 20);
  expect(-bound[0]).toBeGreaterThanOrEqual(5 * 2 ** 20);
});

test("stops investing at the right cycle", () => {
  // A robot built in cycle t makes a part in each of the 59 - t that follow, and costs 20 of them.
  const config = `builder:1
part:1000
build:(builder:1;part:20):(builder:1;robot:1):1
work:(robot:1):(robot:1;part:1):1
optimize:(part)`;
  const gains = Array.from({ length: 60 }, (_, cycle) => Math.max(0, 59 - cycle - 20));
  const optimum = gains.reduce((sum, gain) => sum + gain, 1000);
  const { best, bound } = searchAlone(problemOf(config, { horizon: 60 }), { isEnough: goalIsProven });
  expect([best.score[0], bound[0]]).toEqual([-optimum, -optimum]);
});

test("keeps the last breeding pair, which the programme would do without", () => {
  // Only a pair breeds: 2, 3, 4, 6, 9, 13, 19, 28 and 42 rabbits after eight litters, all sold at the end.
  const config = `rabbit:2
breed:(rabbit:2):(rabbit:3):5
sell:(rabbit:1):(coin:7):1
optimize:(coin)`;
  const { best } = searchAlone(problemOf(config, { horizon: 41 }), { work: 1e7 });
  expect(best.score).toEqual([-7 * 42, 41]);
});

test("proves the earliest end of a project that runs dry, once its goal is known", () => {
  // Two ovens bake five loaves in three rounds, after the first dough.
  const config = `flour:5
oven:2
knead:(flour:1):(dough:1):2
bake:(dough:1;oven:1):(loaf:1;oven:1):3
optimize:(loaf;time)`;
  const standing = searchAlone(problemOf(config), { bound: [-5] });
  expect([standing.best.score, standing.bound]).toEqual([
    [-5, 11],
    [-5, 11],
  ]);
});

test("serves a second goal with what the first leaves", () => {
  const config = `wood:11
chair:(wood:4):(chair:1):2
peg:(wood:1):(peg:3):1
optimize:(chair;peg)`;
  const { best } = searchAlone(problemOf(config, { horizon: 5 }), { work: 1e7 });
  expect(best.score.slice(0, 2)).toEqual([-2, -9]);
});

test("runs a chain with no delay within one cycle, whatever the order of its lines", () => {
  const config = `ore:2
wrap:(bar:1):(gift:1):0
cast:(metal:1):(bar:1):0
melt:(ore:1):(metal:1):0
dig:(ore:1):(ore:3):4
optimize:(gift)`;
  const { best } = searchAlone(problemOf(config, { horizon: 8 }), { isEnough: goalIsProven });
  expect(best.score).toEqual([-18, 8]);
});

test("keeps to a limit on launches", () => {
  // Each dose-giving cell but the first costs a division, so 101 launches extract 51 cells.
  const problem = problemOf(BACTERIA, { horizon: 40, maxLaunches: 101 });
  const { best } = searchAlone(problem, { isEnough: goalIsProven });
  expect([best.score[0], totalLaunches(best.batches)]).toEqual([-255, 101]);
});

test.each([400, 1e9])("comes close to the largest exact number by horizon %d", (horizon) => {
  const isEnough = ({ best }) => -best.score[0] > 0.99 * Number.MAX_SAFE_INTEGER;
  const standing = searchAlone(problemOf(BACTERIA, { horizon }), { work: 3e8, isEnough });
  expect(isEnough(standing)).toBe(true);
  expect(standing.bound[0]).toBe(-Infinity);
});

test("gives only a bound where the horizon is too long to walk", () => {
  const config = "press:1\nprint:(press:1):(press:1;page:3):7\noptimize:(page)";
  const { best, bound } = searchAlone(problemOf(config, { horizon: 7e6 }));
  expect(best.batches).toHaveLength(0);
  expect(-bound[0]).toBeGreaterThanOrEqual(3e6);
  expect(-bound[0]).toBeLessThan(3.1e6);
});

test("repeats itself for one seed", () => {
  const run = () => searchAlone(problemOf(FARM, { horizon: 120 }), { work: 1.5e7, seed: 5 }).best;
  expect(run().score[0]).toBeLessThan(-60);
  expect(run()).toEqual(run());
});

test("leaves out a model with very many stocks", () => {
  const chain = Array.from({ length: 300 }, (_, at) => `p${at}:(s${at}:1):(s${at + 1}:1):1`).join("\n");
  expect(
    searchAlone(problemOf(`s0:1\n${chain}\noptimize:(s300)`, { horizon: 400 })).best.batches,
  ).toHaveLength(0);
});

test("keeps a starter for a fast loop, of which the programme needs only a fraction", () => {
  const config = `yeast:1
sugar:12
bud:(yeast:1;sugar:1):(yeast:2):1
build_vat:(yeast:6):(vat:1):12
brew:(vat:1):(vat:1;sugar:24):25
optimize:(vat)`;
  const { best, bound } = searchAlone(problemOf(config, { horizon: 260 }), { work: 5e7 });
  expect(best.score[0] / bound[0]).toBeGreaterThan(0.8);
});

test("bounds a growing project from within solve", async () => {
  const { goals, bound } = await solved(FARM, { horizon: 120, work: 3e7 });
  expect(bound.goals.coin).toBeGreaterThanOrEqual(goals.coin);
  expect(bound.goals.coin).toBeLessThan(2 * goals.coin);
});
