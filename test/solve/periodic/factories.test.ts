import { describe, expect, test } from "vitest";
import { cyclicFactory, WEEK } from "../../../bench/factories.js";
import { productionLines, randomNumbers } from "../../../bench/models.js";
import { unsupportedRule } from "../../../src/compile/periodic/supported.js";
import { countLaunches, ModelBuilder, parseConfig } from "../../../src/index.js";
import { solved } from "../support.js";
import { searched } from "./support.js";

test.each([
  ["byProducts", 1e9],
  ["scales", 1e9, 2],
  ["catalysts", 1e9],
  ["pallets", 1e9, 2],
  ["crews", 1e9],
  ["modes costs gaps", 1e9],
  ["setups ovens", 1e9],
  ["buffers", 2e5],
  ["shifts holidays workloads", 104 * WEEK],
  ["pauses", 520 * WEEK],
])("a factory with %s comes close to its bound", (features, horizon, seed = 1) => {
  const { share } = searched(cyclicFactory(24, features.split(" "), seed), horizon, {
    enough: 0.96,
    work: 5e7,
  });
  expect(share).toBeGreaterThanOrEqual(0.96);
});

test("a factory too large for the simplex method gets rates and a bound from the gradient method", () => {
  expect(searched(cyclicFactory(3000), 1e9, { enough: 0.8, work: 3e8 }).share).toBeGreaterThan(0.8);
});

test("a deep line loses little more than the time that a part takes to pass it", () => {
  const below = randomNumbers(9);
  const stages = Array.from({ length: 200 }, (_, at) => {
    const [machine, lot] = [`machine${below(100)}:1`, 1 + below(5)];
    const needs = at > 0 ? `;part${at - 1}:${lot}` : "";
    return `make${at}:(${machine}${needs}):(${machine};part${at}:${lot}):${1 + below(30)}`;
  });
  const machines = Array.from({ length: 100 }, (_, at) => `machine${at}:2`);
  const model = parseConfig([...machines, ...stages, "optimize:(part199)"].join("\n"));
  expect(searched(model, 1e6, { enough: 0.94 }).share).toBeGreaterThan(0.94);
});

describe("a loop that has to be started", () => {
  test("gets its working capital before anything is spent", () => {
    const stalls = [7, 11, 13].flatMap((delay) => [
      `stall${delay}:9`,
      `buy${delay}:(cash:10):(ware${delay}:1):${10 * delay}`,
      `sell${delay}:(stall${delay}:1;ware${delay}:1):(stall${delay}:1;cash:23):${delay}`,
    ]);
    const config = `cash:20\n${stalls.join("\n")}\nsave:(cash:7):(gold:1):5\noptimize:(gold)`;
    expect(searched(parseConfig(config), 1e9, { enough: 0.99 }).share).toBeGreaterThan(0.99);
  });

  test("gets its catalyst, also when the goal is too rare for a pattern", () => {
    const config = `centrifuge:7
silo:1
refine:(centrifuge:1):(centrifuge:1;rich:1):1200
enrich:(centrifuge:1;rich:40):(centrifuge:1;rich:41):60
launch:(silo:1;rich:3000000):(silo:1;rocket:1):100000
optimize:(rocket)`;
    expect(searched(parseConfig(config), 1e10, { enough: 0.98 }).share).toBeGreaterThan(0.98);
  });
});

describe("the bound", () => {
  test("times a loop that no tool limits", () => {
    // Three crews each make one in 7 + 4 cycles.
    const crews = "fresh:3\nwork:(fresh:1):(tired:1;goods:1):7\nrest:(tired:1):(fresh:1):4\noptimize:(goods)";
    const { bound, best } = searched(parseConfig(crews), 11e6, { enough: 0.999 });
    expect(-bound - 3e6).toBeOneOf([0, 1]);
    expect(best.steady.goalPerCycleBound).toBeCloseTo(3 / 11, 6);
    expect(best.steady.bottleneck).toBe("fresh");
  });

  test("is not given where a loop gains one part in 10^12", () => {
    const config = `coin:1000000000000
press:1
lend:(coin:1000000000000):(bond:1):0
redeem:(bond:1):(coin:1000000000001):0
mint:(press:1):(press:1;coin:1):5
optimize:(coin)`;
    expect(searched(parseConfig(config), 1e6, { work: 1e6 }).bound).toBe(-Infinity);
  });
});

describe("a plan", () => {
  const weekdays = {
    every: 168,
    windows: [0, 24, 48, 72, 96].map((day) => ({ from: day + 8, to: day + 16 })),
  };
  const joinery = (chairs) =>
    new ModelBuilder()
      .stock("chairs", chairs)
      .resource("joiner", { shifts: weekdays, costPerCycle: 30 })
      .resource("van")
      .process("make", { results: { chairs: 5 }, delay: 4, uses: ["joiner"] })
      .process("buy", { results: { chairs: 5 }, delay: 2, cost: 200, uses: ["van"] });

  test("makes a final quantity in the cheap way for as long as the time allows", () => {
    // In 1,000 weeks the joiner makes 10,000 lots at 120, and the other 2,000 are bought.
    const { bound, share } = searched(joinery({ final: 60_000 }).minimize("cost").build(), 168_000, {
      enough: 0.99,
    });
    expect(bound).toBe(1_600_000);
    expect(share).toBeGreaterThan(0.99);
  });

  test("reaches a final quantity soon, and stops there", () => {
    const { best, launches } = searched(joinery({ final: 4_700_000 }).minimize("makespan").build(), 1e9, {
      work: 3e6,
    });
    // A week gives 10 + 84 lots, so 10,000 weeks are needed.
    expect(best.score[0]).toBeLessThan(1.01 * 1_680_000);
    expect(countLaunches(launches)).toBeLessThan(940_003);
  });

  test("runs long campaigns when set-ups are long", () => {
    const setups = {
      families: ["red", "blue"],
      delay: [
        [0, 100],
        [100, 0],
      ],
    };
    const model = new ModelBuilder()
      .resource("booth", { setups })
      .process("red", { results: { lid: 1 }, delay: 1, uses: ["booth"], family: "red" })
      .process("blue", { results: { tin: 1 }, delay: 1, uses: ["booth"], family: "blue" })
      .process("pack", { needs: { lid: 1, tin: 1 }, results: { box: 1 }, delay: 1 })
      .maximize("box")
      .build();
    expect(searched(model, 1e7, { enough: 0.98 }).share).toBeGreaterThan(0.98);
  });

  test("with a rule that the engine does not list is refused", () => {
    const model = joinery({}).maximize("chairs").build();
    expect(unsupportedRule(model)).toBeUndefined();
    model.processes[1].someNewRule = 3;
    expect(unsupportedRule(model)).toBe("processes[1].someNewRule");
  });
});

describe("a config of hundreds of processes", () => {
  test("fills the launches allowed at close to the best rate when there is no horizon", async () => {
    const { goals, end, launches, steady } = await solved(productionLines(400), {
      maxLaunches: 1e6,
      work: 1e7,
    });
    expect(countLaunches(launches)).toBeGreaterThan(900_000);
    expect(goals.goods / end).toBeGreaterThan(0.9 * steady.goalPerCycleBound);
    expect(steady.bottleneck).toMatch(/^(crew\d+|part\d+_0)$/);
  });
});
