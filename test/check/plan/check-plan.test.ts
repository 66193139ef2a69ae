import { describe, expect, test } from "vitest";
import { checkPlan } from "../../../src/check/plan/check-plan.js";
import { scoreSchedule } from "../../../src/check/plan/indicators.js";
import { ModelBuilder } from "../../../src/model/builder.js";

const at = (cycle, process, more = {}) => ({ cycle, process, count: 1, ...more });

const bakery = new ModelBuilder()
  .stock("flour", { quantity: 6, changes: [{ cycle: 50, quantity: 1 }] })
  .stock("bread", { capacity: 2 })
  .resource("oven", { capacity: 2, costPerCycle: 1 })
  .resource("baker", {
    shifts: {
      every: 10,
      windows: [
        { from: 8, to: 10 },
        { from: 0, to: 4 },
      ],
    },
    unavailable: [{ from: 3, to: 6 }],
    costPerCycle: 5,
  })
  .resource("apprentice")
  .process("bake", {
    needs: { flour: 1 },
    results: { bread: 1 },
    cost: 2,
    due: { cycle: 4, weight: 3 },
    uses: ["oven", { from: ["baker", "apprentice"] }],
    modes: [
      { name: "plain", delay: 3 },
      { name: "rich", delay: 4, needs: { flour: 1 }, cost: 1 },
    ],
  })
  .maximize("bread")
  .minimize("cost")
  .build();

const plain = { mode: "plain", resources: ["baker", "oven"] };

test("gives the stock, the end, the objectives and the indicators of a valid schedule", () => {
  const launches = [at(8, "bake", { ...plain, mode: "rich" }), at(0, "bake", plain)];
  expect(checkPlan(bakery, launches)).toEqual({
    valid: true,
    stock: { flour: 4, bread: 2 },
    end: 12,
    objectives: [2, 47],
    indicators: {
      cost: 47,
      flowTime: 15,
      tardiness: 24,
      resources: [
        { name: "oven", utilisation: 7 / 24, cost: 7, tasks: 2 },
        { name: "baker", utilisation: 1, cost: 35, tasks: 2 },
        { name: "apprentice", utilisation: 0, cost: 0, tasks: 0 },
      ],
      lateness: [{ process: "bake", cycles: 8 }],
    },
  });
});

test("a resource that is the only choice may be left unsaid", () => {
  const { indicators } = checkPlan(bakery, [at(0, "bake", { mode: "plain", resources: ["baker"] })]);
  expect(indicators.resources[0]).toMatchObject({ name: "oven", tasks: 1 });
});

test.each([
  [{ process: "brew" }, "unknown process", "brew"],
  [{ mode: undefined }, "modes broken", "it takes no mode, and must take one of plain, rich"],
  [{ mode: "burnt" }, "modes broken", "it takes burnt"],
  [{ resources: ["oven"] }, "uses broken", "it picks 0 of baker, apprentice, and must pick 1"],
  [{ resources: ["baker", "apprentice"] }, "uses broken", "it picks 2 of baker, apprentice"],
  [{ resources: ["baker", "baker"] }, "uses broken", "it names a resource twice"],
  [{ resources: ["baker", "van"] }, "uses broken", "it has no use for van"],
  [{ count: 2 }, "capacity broken", "it needs 2 of baker, which has 1 of 1 free"],
  [{ cycle: 12 }, "shifts broken", "baker is off shift for 1 of the cycles from 12 to 15"],
  [{ cycle: 2 ** 53 - 2, resources: ["apprentice"] }, "overflow", "it would end after"],
])("refuses a launch with %j", (change, reason, detail) => {
  const { fault } = checkPlan(bakery, [at(0, "bake", plain), { ...at(10, "bake", plain), ...change }]);
  expect(fault).toMatchObject({ reason, detail: expect.stringContaining(detail), entry: 1 });
});

test("the earlier of the two horizons holds", () => {
  const launches = [at(0, "bake", plain)];
  expect(checkPlan({ ...bakery, horizon: 9 }, launches, { horizon: 2 }).valid).toBe(false);
  expect(checkPlan({ ...bakery, horizon: 2 }, launches, { horizon: 9 }).valid).toBe(false);
  expect(checkPlan({ ...bakery, horizon: 3 }, launches, { horizon: 3 }).valid).toBe(true);
});

test("reports the earliest fault, with the launch to blame and the stock as it then stands", () => {
  const launches = [
    at(15, "bake", plain),
    at(0, "bake", { mode: "plain", resources: ["apprentice"], every: 3, times: 3 }),
  ];
  expect(checkPlan(bakery, launches)).toEqual({
    valid: false,
    fault: {
      cycle: 6,
      process: "bake",
      entry: 1,
      reason: "capacity broken",
      detail: "bread stands at 3 in cycle 9, and its capacity is 2",
    },
    stock: { flour: 3, bread: 3 },
    end: 9,
  });
});

describe("large schedules", () => {
  const stamping = new ModelBuilder()
    .stock("die", 1)
    .resource("press", {
      shifts: { every: 1, windows: [{ from: 0, to: 1 }] },
      workload: [{ from: 0, to: 2, max: 2, every: 2 }],
    })
    .process("stamp", { needs: { die: 1 }, results: { die: 1, coin: 2 }, delay: 0 })
    .process("polish", { delay: 1e15, uses: ["press"] })
    .process("ship", { delay: 1, due: 10 })
    .maximize("coin")
    .build();

  test("counts and long delays cost nothing", () => {
    const verdict = checkPlan(stamping, [at(0, "stamp", { count: 1e15 }), at(0, "polish")]);
    expect(verdict).toMatchObject({ valid: true, stock: { die: 1, coin: 2e15 }, end: 1e15 });
  });

  test("a stock past the exact numbers is a fault", () => {
    expect(checkPlan(stamping, [at(0, "stamp", { count: 2 ** 52 })]).fault.reason).toBe("overflow");
  });

  test("indicators sum repeats", () => {
    const launches = [at(0, "ship", { every: 2, times: 1e7 })];
    // The ends are the first 1e7 odd numbers, and all but five are late.
    expect(scoreSchedule(stamping, launches).indicators).toMatchObject({
      flowTime: 1e14,
      tardiness: (1e7 - 5) ** 2,
    });
  });
});

describe("a schedule with too many repeats to write out", () => {
  const mill = (grind = {}, flour = {}) =>
    new ModelBuilder()
      .stock("grain", 1e9)
      .stock("flour", flour)
      .resource("stone")
      .process("grind", {
        needs: { grain: 1 },
        results: { flour: 1 },
        delay: 2,
        cost: 3,
        uses: ["stone"],
        ...grind,
      })
      .process("dress", { delay: 1, uses: ["stone"] })
      .process("sweep", { delay: 1 })
      .constraint({ kind: "noOverlap", processes: ["grind", "sweep"] })
      .minimize("cost")
      .build();
  const grinding = at(0, "grind", { every: 3, times: 1e9 });

  test("is judged", () => {
    const verdict = checkPlan(mill(), [grinding, at(3e8 + 2, "dress"), at(3e8 + 5, "sweep")]);
    expect(verdict).toMatchObject({ valid: true, end: 3e9 - 1, objectives: [3e9] });
    expect(verdict.stock).toEqual({ grain: 0, flour: 1e9 });
  });

  test.each([
    [
      mill(),
      at(3e8 + 1, "dress"),
      { cycle: 3e8 + 1, process: "dress", detail: expect.stringContaining("stone") },
    ],
    [mill(), at(3e8 + 1, "sweep"), { entry: 1, reason: "noOverlap broken" }],
    [mill(), at(4e9, "grind"), { entry: 1, reason: "stock insufficient" }],
    [mill(), at(7, "brew"), { entry: 1, reason: "unknown process" }],
    [mill({ latestEnd: 2e9 }), at(2, "dress"), { entry: 0, reason: "latestEnd broken" }],
    [mill({ runs: { max: 1e9 - 1 } }), at(2, "dress"), { entry: 0, reason: "runs broken" }],
    [mill({}, { final: 1e9 + 1 }), at(2, "dress"), { reason: "final broken" }],
  ])("has its fault found (%#)", (model, launch, fault) => {
    expect(checkPlan(model, [grinding, launch])).toMatchObject({ valid: false, fault });
  });
});
