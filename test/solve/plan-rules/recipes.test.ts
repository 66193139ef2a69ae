// The recipes of the modelling guide. Each has its optimum worked out above it.

import { expect, test } from "vitest";
import { check } from "../../../src/check/check.js";
import { fromDraft } from "../../../src/model/draft.js";
import { solveWith } from "./solve-with.js";

const task = (name, delay, more = {}) => ({ name, delay, runs: 1, ...more });
const on = (...uses) => ({ uses });
const after = (before, later, more = {}) => ({ kind: "precedence", before, after: later, ...more });
const linear = (terms, range) => ({ kind: "linear", terms, ...range });
const atLeast = (count, ...of) => ({ kind: "atLeast", count, of });
const goal = (minimize) => ({ goals: [{ minimize }] });
const plan = (processes, constraints = [], rest = {}) => ({
  ...goal("makespan"),
  resources: ["m", "n"],
  processes,
  constraints,
  ...rest,
});

/** All of the tasks lie within `span` cycles of each other. */
const withinSpan = (names, span) => ({
  variables: { from: { min: 0, max: 100 } },
  constraints: names.flatMap((name) => [
    linear([{ start: name }, { variable: "from", weight: -1 }], { min: 0 }),
    linear([{ end: name }, { variable: "from", weight: -1 }], { max: span }),
  ]),
});

/** On one machine: a and b could end at 2 and 5, and c at 11. Flow time counts c from its release. */
const spread = [
  task("a", 2, on("m")),
  task("b", 3, on("m")),
  task("c", 1, { ...on("m"), earliestStart: 10 }),
];
const NAMES = ["a", "b", "c"];
const othersOf = (name) => NAMES.filter((other) => other !== name);

/** Job a passes m and then n, where it cannot start before 6. Job b needs only m. */
const line = (more) => [
  task("a1", 1, { ...on("m"), ...more }),
  task("a2", 1, { ...on("n"), earliestStart: 6 }),
  task("b", 7, on("m")),
];

const offers = [
  task("a", 1, { runs: { max: 1 }, results: { cash: 5 } }),
  task("b", 4, { runs: { max: 1 }, needs: { cash: 2 } }),
];
const earning = { goals: ["cash"], stocks: { cash: 2 } };

const colours = {
  families: ["white", "grey", "black"],
  delay: [
    [0, 1, 9],
    [1, 0, 1],
    [5, 1, 0],
  ],
};
const lunch = {
  resources: [
    {
      name: "m",
      shifts: {
        every: 24,
        windows: [
          { from: 8, to: 12 },
          { from: 13, to: 17 },
        ],
      },
    },
  ],
};
const dated = (first, second) => [
  task("a", 4, { ...on("m"), due: first }),
  task("b", 2, { ...on("m"), due: second }),
  task("c", 2, { ...on("m"), due: 4 }),
];

const RECIPES = {
  // b waits for a's release: 4 + 3.
  "synchronised starts": [
    7,
    plan([task("a", 1, { earliestStart: 4 }), task("b", 3)], [after("a", "b", { from: "start", maxLag: 0 })]),
  ],
  // Both end at 5.
  "synchronised ends": [
    10,
    plan([task("a", 1), task("b", 5)], [after("a", "b", { to: "end", maxLag: 0 })], goal("flowTime")),
  ],
  // a1 cannot end before 6, so b goes first: 7 + 1 + 1. With waiting it would be 8.
  "no wait": [9, plan(line(), [after("a1", "a2", { maxLag: 0 })])],
  // a1 has to start at 0, and holds m until 6. b follows.
  blocking: [13, plan(line({ fixedStart: 0, maxDelay: "none" }), [after("a1", "a2", { maxLag: 0 })])],
  // They end at 7, 10 and 11.
  "contiguous tasks": [
    18,
    plan(spread, [after("a", "b", { maxLag: 0 }), after("b", "c", { maxLag: 0 })], goal("flowTime")),
  ],
  // The same, where the solver finds the order: b first would give 8 + 10 + 1.
  "no idle time": [18, plan(spread, [], { ...goal("flowTime"), ...withinSpan(NAMES, 6) })],
  // From 3 on: b ends at 6 and a at 8. Flow times count from 3, and a first would give 2 + 5.
  "an ordered group in a window": [
    8,
    plan(
      [task("b", 3, { earliestStart: 3 }), task("a", 2, { earliestStart: 3, latestEnd: 8 })],
      [after("b", "a")],
      goal("flowTime"),
    ),
  ],
  // b starts at 11 - 8: the ends are 6, 8 and 11.
  "an ordered group in a span": [
    15,
    plan(
      spread,
      [after("b", "a"), after("a", "c"), after("b", "c", { from: "start", to: "end", maxLag: 8 })],
      goal("flowTime"),
    ),
  ],
  // From 3 on: 5, 8 and 11.
  "an unordered group in a span": [14, plan(spread, [], { ...goal("flowTime"), ...withinSpan(NAMES, 8) })],
  // c and a lie in 10 to 14 and end at 11 and 13; b ends at 3.
  "two tasks inside an interval": [
    17,
    plan(
      spread,
      [
        atLeast(
          2,
          ...spread.map(({ name, delay }) => linear([{ start: name }], { min: 10, max: 14 - delay })),
        ),
      ],
      goal("flowTime"),
    ),
  ],
  // a ends after 4, so b has to run and costs 2 of the 7.
  "a task under a condition": [
    5,
    plan(
      [{ ...offers[0], earliestStart: 4 }, offers[1]],
      [
        {
          kind: "if",
          condition: linear([{ end: "a" }], { min: 5 }),
          // biome-ignore lint/suspicious/noThenProperty: it is a field of the model
          then: linear([{ runs: "b" }], { min: 1 }),
        },
      ],
      earning,
    ),
  ],
  // Both: 2 + 5 - 2.
  "all or none": [
    5,
    plan(offers, [linear([{ runs: "a" }, { runs: "b", weight: -1 }], { min: 0, max: 0 })], earning),
  ],
  // Exactly 1 apart, up to c: the ends are 5, 9 and 11.
  "an exact distance": [
    15,
    plan(spread, [], { ...goal("flowTime"), ...withinSpan(NAMES, 8), resources: [{ name: "m", gap: 1 }] }),
  ],
  // At most 2 apart, up to c: the ends are 3, 8 and 11.
  "a greatest distance": [
    12,
    plan(
      spread,
      NAMES.map((name) =>
        atLeast(
          1,
          ...othersOf(name).map((next) => after(name, next, { maxLag: 2 })),
          atLeast(2, ...othersOf(name).map((other) => after(other, name))),
        ),
      ),
      goal("flowTime"),
    ),
  ],
  // By cycle 6 they do 6 x 2 + 4 x 3 = 24, and by cycle 5 only 19.
  "shared work": [
    6,
    plan(
      [
        task("a", 0, { ...on("m"), maxDelay: "none" }),
        task("b", 0, { ...on("n"), maxDelay: "none", earliestStart: 2 }),
      ],
      [
        linear(
          [
            { duration: "a", weight: 2 },
            { duration: "b", weight: 3 },
          ],
          { min: 20 },
        ),
      ],
    ),
  ],
  // The crane, n, is needed for the first 2 cycles of each: 2 + 6.
  "a resource for part of a task": [
    8,
    plan(
      ["a", "b"].flatMap((name) => [task(name, 6), task(`lift ${name}`, 2, on("n"))]),
      ["a", "b"].map((name) => after(name, `lift ${name}`, { from: "start", maxLag: 0 })),
    ),
  ],
  // Cycles 1 to 7 cost 10 more. Ending at 9, the task has 2 of its 4 cycles in them; starting at 0, it has 3.
  "a cost that varies with time": [
    20,
    plan(
      [task("a", 4, { latestEnd: 9 })],
      [
        atLeast(
          1,
          linear([{ variable: "dear" }, { end: "a", weight: -1 }], { min: -1 }),
          linear([{ variable: "dear" }, { start: "a" }], { min: 7 }),
          linear([{ variable: "dear" }], { min: 4 }),
        ),
      ],
      { variables: { dear: { min: 0, max: 4 } }, goals: [{ linear: [{ variable: "dear", weight: 10 }] }] },
    ),
  ],
  // In 4 cycles n takes the task of 3, and m the one of 2.
  "the least use of a resource": [
    2,
    plan([task("a", 2, on({ from: ["m", "n"] })), task("b", 3, on({ from: ["m", "n"] }))], [], {
      ...goal("cost"),
      horizon: 4,
      resources: [{ name: "m", costPerCycle: 1 }, "n"],
    }),
  ],
  "the most use of a resource": [
    3,
    plan(
      [2, 3].map((delay) =>
        task(`t${delay}`, delay, {
          modes: [
            { name: "m", ...on("m"), results: { used: delay } },
            { name: "n", ...on("n") },
          ],
        }),
      ),
      [],
      { goals: ["used"], horizon: 4 },
    ),
  ],
  // 3 are withdrawn at cycle 1, when there is 1 beside the reserve: two dips at 7, and two bought at 1 to refill.
  "a safety stock at a price": [
    16,
    plan(
      [
        { name: "dip", delay: 0, needs: { reserve: 1 }, results: { part: 1 }, cost: 7 },
        { name: "refill", delay: 0, needs: { part: 1 }, results: { reserve: 1 } },
        { name: "buy", delay: 3, results: { part: 1 }, cost: 1 },
      ],
      [],
      {
        ...goal("cost"),
        horizon: 6,
        stocks: {
          part: { quantity: 1, changes: [{ cycle: 1, quantity: -3 }] },
          reserve: { quantity: 4, final: 4 },
        },
      },
    ),
  ],
  // Black first: 2 + 5 + 2. Changeovers cannot chain through grey, of which there is no order.
  changeovers: [
    9,
    plan(
      ["white", "black"].map((family) => task(family, 2, { family, ...on("m") })),
      [],
      { resources: [{ name: "m", setups: colours }] },
    ),
  ],
  // Four cycles before lunch and two after it.
  "a pause over lunch": [15, plan([task("a", 6, { ...on("m"), pauses: true })], [], lunch)],
  // It may not cross cycle 2.
  "a handover": [
    5,
    plan([task("a", 3, on("m"))], [], { resources: [{ name: "m", unavailable: [{ from: 2, to: 2 }] }] }),
  ],
  // Five of one family need three loads of two, and the other family its own: 4 x 3.
  batches: [
    12,
    plan(
      [task("a", 3, { ...on("m"), runs: 5, family: "f" }), task("b", 3, { ...on("m"), family: "g" })],
      [],
      {
        resources: [{ name: "m", capacity: 2, batch: true }],
      },
    ),
  ],
  // b goes first on m, and so on n, where it is released at 5: 5 + 1 + 5. Otherwise they would end at 6.
  "the same order": [
    11,
    plan(
      [
        task("am", 1, { ...on("m"), earliestStart: 1 }),
        task("bm", 1, { ...on("m"), fixedStart: 0 }),
        task("an", 5, on("n")),
        task("bn", 1, { ...on("n"), earliestStart: 5 }),
      ],
      [
        {
          kind: "sameOrder",
          sequences: [
            ["am", "bm"],
            ["an", "bn"],
          ],
        },
      ],
    ),
  ],
  // b and c are on time.
  "the fewest late orders": [1, plan(dated(4, 4), [], goal("lateCount"))],
  // a ends at 4 and c at 6; b ends at 8, one cycle late.
  "the least greatest tardiness": [2, plan(dated(4, 7), [], goal("maxTardiness"))],
  // One of the two has to end 2 cycles off its date, and b early is the cheapest.
  "just in time": [
    2,
    plan(
      [
        task("a", 2, { ...on("m"), due: { cycle: 9, weight: 3, earlyWeight: 2 } }),
        task("b", 2, { ...on("m"), due: { cycle: 9, weight: 3 } }),
      ],
      [],
      {
        goals: [{ weighted: [{ minimize: "earliness" }, { minimize: "tardiness" }] }],
      },
    ),
  ],
};

test.each(Object.entries(RECIPES))("%s", async (_, [optimum, draft]) => {
  const model = fromDraft(draft);
  const { objectives, launches, variables } = await solveWith(model, 2e7);
  expect(objectives).toEqual([optimum]);
  expect(check(model, launches, { variables })).toMatchObject({ valid: true, objectives });
});
