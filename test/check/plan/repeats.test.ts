import { expect, test } from "vitest";
import { checkPlan } from "../../../src/check/plan/check-plan.js";
import { fromDraft } from "../../../src/model/draft.js";
import { lengthsOf } from "../../solve/plan-rules/naive.js";

const FAMILIES = ["f", "g"];
const [PERIOD, SPAN] = [12, 1500];
const CASES = Number(process.env.PLAN_RUNS ?? 30);

function diceOf(seed) {
  let state = seed * 2654435761;
  const int = (min, max) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return min + Math.floor((state / 2 ** 32) * (max - min + 1));
  };
  return { int, oneOf: (items) => items[int(0, items.length - 1)] };
}

/** A few trains in slots of their own, so that many rules can hold, and some strays that come late. */
function draw({ int, oneOf }) {
  const moves = () => ["x", "y"].filter(() => int(0, 1)).map((stock) => ({ stock, quantity: int(1, 2) }));
  const processes = ["a", "b", "c"].map((name) => ({
    name,
    needs: moves(),
    results: moves(),
    delay: oneOf([1, 1, 2, 2, 0, 30]),
    family: oneOf(FAMILIES),
    due: { cycle: int(0, SPAN) },
    uses: [{ from: ["m"] }],
  }));
  const slots = [0, 4, 8, oneOf([0, 4]), int(0, 11)].slice(0, int(1, 5));
  const launches = slots.map((slot, index) => {
    const every = oneOf([PERIOD, PERIOD, PERIOD, 2 * PERIOD, 9 * PERIOD, index > 2 ? 7 : PERIOD]);
    const cycle = slot + int(0, 1) + PERIOD * oneOf([0, int(0, 3), int(0, 100)]);
    const times = oneOf([1, int(1, SPAN / every), Math.floor(SPAN / every), Math.floor(SPAN / every)]);
    return {
      cycle,
      process: processes[index % 3].name,
      count: oneOf([1, 1, 1, 1, 2]),
      every,
      times,
      resources: ["m"],
    };
  });
  const model = {
    goals: ["cost", "earliness", "lateCount", "maxTardiness"].map((minimize) => ({ minimize })),
    stocks: ["x", "y"].map((name) => ({ name, quantity: 5000 })),
    resources: [{ name: "m", capacity: 50, costPerCycle: 2 }],
    processes,
    constraints: [],
    horizon: 3 * SPAN,
  };
  return { model, launches };
}

/** The same verdict, reached with every repeat as an entry of its own. */
function unrolledVerdict(model, launches) {
  const singles = launches.flatMap(({ every, times, ...launch }, entry) =>
    Array.from({ length: times }, (_, repeat) => ({
      ...launch,
      cycle: launch.cycle + repeat * every,
      entry,
    })),
  );
  const verdict = checkPlan(model, singles);
  if (verdict.fault?.entry !== undefined) verdict.fault.entry = singles[verdict.fault.entry].entry;
  return verdict;
}

/** Tries rule after rule, keeps those that the schedule meets, and pushes each number to its limit. */
function tighten(model, launches, { int, oneOf }, judge) {
  const tryTo = (item, field, value) => {
    const before = item[field];
    item[field] = value;
    const holds = judge();
    if (!holds) item[field] = before;
    return holds;
  };
  const push = (item, field, loose, tight, wrap = (value) => value) => {
    while (Math.abs(tight - loose) > 1) {
      const middle = Math.floor((loose + tight) / 2);
      if (tryTo(item, field, wrap(middle))) loose = middle;
      else tight = middle;
    }
  };
  const late = () => ((from) => ({ from, to: from + oneOf([0, 1, 3, 40]) }))(int(0, SPAN));
  const [machine] = model.resources;
  const table = () => FAMILIES.map(() => FAMILIES.map(() => int(0, 3)));
  for (const stock of model.stocks) {
    stock.changes = [int(0, SPAN), int(0, SPAN)].map((cycle) => ({ cycle, quantity: int(-9, 9) }));
    push(stock, "quantity", 5000, oneOf([-1, 900]));
    push(stock, "floor", 0, 1000);
    push(stock, "capacity", 9000, stock.floor ?? 0);
  }
  const isPausing = int(0, 2) === 0;
  const [every, closing] = [oneOf([PERIOD, 4, 6, 5 * PERIOD]), int(1, 3)];
  const shifts = {
    every,
    windows: [
      { from: 0, to: closing },
      { from: closing + 1, to: every + 1 },
    ].map(({ from, to }) => ({ from: Math.min(from, every - 1), to: Math.min(to, every) })),
  };
  if (isPausing) {
    const paused = { ...model, resources: [{ ...machine, shifts }] };
    for (const process of model.processes) process.pauses = true;
    const lengths = launches.map((launch) => lengthsOf(paused, launch, 60)[0]?.duration);
    for (const [index, launch] of launches.entries()) launch.duration = lengths[index];
    if (!tryTo(machine, "shifts", shifts)) for (const launch of launches) launch.duration = undefined;
  } else tryTo(machine, "shifts", shifts);
  push(machine, "capacity", 50, -1);
  if (!isPausing && tryTo(machine, "batch", true)) machine.batch = int(0, 1) > 0;
  for (let tries = 0; tries < 3 && (machine.batch || machine.capacity === 1); tries++)
    tryTo(machine, "setups", {
      families: FAMILIES,
      delay: table(),
      cost: table(),
      initial: oneOf([undefined, "f"]),
    });
  for (let tries = 0; tries < 6; tries++) {
    const away = late();
    tryTo(machine, "unavailable", [
      ...(machine.unavailable ?? []),
      away.to > away.from && int(0, 1) ? { ...away, units: 1 } : away,
    ]);
  }
  push(machine, "gap", 0, 12);
  const [from, length] = [int(0, 30), oneOf([3, 7, PERIOD, 100, 700])];
  const limit = { from, to: from + length, every: oneOf([undefined, length, length, 2 * length]) };
  push(machine, "workload", 4096, -1, (max) => [{ ...limit, max }]);
  model.horizon = checkPlan(model, launches).end;
  push(machine, "workload", 0, 64, (min) => [{ ...limit, min, max: 4096 }]);
  tryTo(model, "constraints", [{ kind: "noOverlap", processes: ["a", "b"] }]);
  push(model, "constraints", 4096, -1, (maxLag) => [
    { kind: "precedence", before: "a", after: "b", lag: -4096, maxLag },
  ]);
  push(model.processes[0], "runs", 1024, -1, (max) => ({ max }));
  push(model.processes[1], "latestEnd", 4096, -1);
}

test("repeats are judged and summed as if they were unrolled", () => {
  const lateFaults = new Set();
  for (let seed = 1; seed <= CASES; seed++) {
    const dice = diceOf(seed);
    const { model, launches } = draw(dice);
    tighten(model, launches, dice, () => {
      const verdict = checkPlan(model, launches);
      expect(verdict, `seed ${seed}`).toEqual(unrolledVerdict(model, launches));
      if (verdict.fault?.cycle > 20 * PERIOD) lateFaults.add(verdict.fault.reason.replace(" broken", ""));
      return verdict.valid;
    });
  }
  const rules =
    "floor capacity shifts unavailable pauses gap setups batch workload noOverlap precedence runs latestEnd";
  expect(rules.split(" ").filter((rule) => !lateFaults.has(rule))).toEqual([]);
});

test("a plan with every kind of rule is judged over a trillion days", () => {
  const days = 1e12;
  const model = fromDraft({
    goals: [{ minimize: "cost" }],
    stocks: { part: { capacity: 2 } },
    resources: [
      {
        name: "oven",
        capacity: 2,
        batch: true,
        gap: 1,
        costPerCycle: 1,
        shifts: { every: 24, windows: [{ from: 6, to: 22 }] },
        unavailable: [{ from: 2422, to: 2430 }],
        workload: [{ from: 0, to: 168, max: 7 * 12, every: 168 }],
        setups: {
          families: FAMILIES,
          delay: [
            [0, 2],
            [1, 0],
          ],
          cost: [
            [0, 5],
            [7, 0],
          ],
        },
      },
    ],
    processes: [
      { name: "fire", family: "f", delay: 4, results: { part: 1 }, uses: ["oven"] },
      { name: "glaze", family: "g", delay: 2, needs: { part: 1 }, uses: ["oven"] },
    ],
  });
  const launches = [
    { cycle: 7, process: "fire", count: 2, every: 24, times: days },
    { cycle: 13, process: "glaze", count: 2, every: 24, times: days },
  ];
  // A day costs 6 for its two batches and 5 + 7 for its set-ups, but the first has one set-up less.
  expect(checkPlan(model, launches).objectives).toEqual([18 * days - 7]);
  const stray = { cycle: 24 * 5e11 + 18, process: "fire", count: 1 };
  expect(checkPlan(model, [...launches, stray]).fault).toMatchObject({
    reason: "capacity broken",
    cycle: stray.cycle + 13,
  });
});
