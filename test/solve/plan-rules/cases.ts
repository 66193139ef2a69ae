import { parseJsonModel } from "../../../src/formats/json/json-model.js";

// A case is a small plan and a change that adds one rule to it. An optimum lists the objective values
// and then the end. The best schedule without the rule must break it, for the reason given.

/** Tasks a and b, of 2 and 3 cycles, which run once each: side by side they end at 3. */
const pair = (a = {}, b = {}, rest = {}) => ({
  goals: ["time"],
  processes: [
    { name: "a", delay: 2, runs: 1, ...a },
    { name: "b", delay: 3, runs: 1, ...b },
  ],
  ...rest,
});
const between = (constraint) => pair({}, {}, { constraints: [constraint] });

/** Both tasks on one machine: they end at 5. */
const machine = (rules = {}, a = {}, b = {}, rest = {}) =>
  pair({ uses: ["m"], ...a }, { uses: ["m"], ...b }, { resources: [{ name: "m", ...rules }], ...rest });

/** Each task takes the junior or the senior, who costs more. */
const either = { uses: [{ from: ["junior", "senior"] }] };
const crew = (a, rest = {}) =>
  pair({ ...either, ...a }, either, {
    resources: [
      { name: "junior", costPerCycle: 1 },
      { name: "senior", costPerCycle: 4 },
    ],
    ...rest,
  });
const both = { processes: ["a", "b"], among: ["junior", "senior"] };
const cheaply = { goals: [{ minimize: "cost" }] };

/** Four logs make four chairs at once, in 2 cycles. */
const chairs = (log = {}, chair = {}, make = {}, rest = {}) => ({
  goals: ["chair"],
  stocks: { log: { quantity: 4, ...log }, chair },
  processes: [{ name: "make", needs: { log: 1 }, results: { chair: 1 }, delay: 2, ...make }],
  ...rest,
});

/** Optional jobs that earn 5, 3 and nothing. */
const jobs = (...constraints) => ({
  goals: ["cash"],
  stocks: { cash: 0 },
  processes: [
    { name: "big", results: { cash: 5 }, delay: 2, runs: { max: 1 } },
    { name: "small", results: { cash: 3 }, delay: 1, runs: { max: 1 } },
    { name: "permit", delay: 4, runs: { max: 1 } },
  ],
  constraints,
});

const modes = [
  { name: "slow", delay: 6, cost: 1 },
  { name: "quick", delay: 1, cost: 9 },
];
const rushed = (goals) => pair({}, { modes }, { goals });
const weighted = (weight) => [{ weighted: [{ minimize: "cost" }, { minimize: "makespan", weight }] }];
const tardy = (a, b) => machine({}, { due: a }, { due: b }, { goals: [{ minimize: "tardiness" }] });
const profit = (cost) =>
  chairs(
    {},
    {},
    { cost },
    { goals: [{ weighted: [{ maximize: "chair", weight: 3 }, { minimize: "cost" }] }] },
  );

const rule = (name, reason, [without, before], [withIt, after]) => ({
  name,
  reason,
  without: { model: parseJsonModel(JSON.stringify({ version: 1, ...without })), optimum: before },
  with: { model: parseJsonModel(JSON.stringify({ version: 1, ...withIt })), optimum: after },
});

const PAIR = [pair(), [3]];
const MACHINE = [machine(), [5]];
const CHAIRS = [chairs(), [4, 2]];
const JOBS = [jobs(), [8, 2]];

export const RULES = [
  rule("least runs", "runs broken", [pair({}, { runs: { max: 1 } }), [2]], PAIR),
  rule("most runs", "runs broken", CHAIRS, [chairs({}, {}, { runs: { max: 3 } }), [3, 2]]),
  rule("earliestStart", "earliestStart broken", PAIR, [pair({}, { earliestStart: 4 }), [7]]),
  rule("fixedStart", "fixedStart broken", PAIR, [pair({ fixedStart: 5 }), [7]]),
  // One saw makes a chair every 2 cycles.
  rule(
    "latestEnd",
    "latestEnd broken",
    [chairs({}, {}, { uses: ["saw"] }, { resources: ["saw"] }), [4, 8]],
    [chairs({}, {}, { uses: ["saw"], latestEnd: 5 }, { resources: ["saw"] }), [2, 4]],
  ),
  rule("horizon", "ends after the horizon", JOBS, [{ ...jobs(), horizon: 1 }, [3, 1]]),
  rule("modes", "modes broken", PAIR, [pair({}, { modes }), [2]]),

  rule("precedence", "precedence broken", PAIR, [
    between({ kind: "precedence", before: "a", after: "b" }),
    [5],
  ]),
  rule(
    "lag",
    "precedence broken",
    [between({ kind: "precedence", before: "a", after: "b" }), [5]],
    [between({ kind: "precedence", before: "a", after: "b", lag: 2 }), [7]],
  ),
  rule("noOverlap", "noOverlap broken", PAIR, [between({ kind: "noOverlap", processes: ["a", "b"] }), [5]]),
  rule("choose at most", "choose broken", JOBS, [
    jobs({ kind: "choose", processes: ["big", "small"], max: 1 }),
    [5, 2],
  ]),
  rule("choose at least", "choose broken", JOBS, [
    jobs({ kind: "choose", processes: ["big", "permit"], min: 2 }),
    [8, 4],
  ]),
  rule("implies", "implies broken", JOBS, [
    jobs({ kind: "implies", process: "big", requires: "permit" }),
    [8, 4],
  ]),
  rule(
    "sameResource",
    "sameResource broken",
    [crew({}), [3]],
    [crew({}, { constraints: [{ kind: "sameResource", ...both }] }), [5]],
  ),
  // The junior does both for 5; apart, the senior takes the shorter one: 2 * 4 + 3.
  rule(
    "distinctResource",
    "distinctResource broken",
    [crew({}, cheaply), [5, 5]],
    [crew({}, { ...cheaply, constraints: [{ kind: "distinctResource", ...both }] }), [11, 3]],
  ),

  rule("stock capacity", "capacity broken", CHAIRS, [chairs({}, { capacity: 3 }), [3, 2]]),
  rule("floor", "floor broken", CHAIRS, [chairs({ floor: 1 }), [3, 2]]),
  rule("delivery", "stock insufficient", CHAIRS, [
    chairs({ quantity: 0, changes: [{ cycle: 3, quantity: 4 }] }),
    [4, 5],
  ]),
  rule("withdrawal", "changes broken", CHAIRS, [chairs({ changes: [{ cycle: 5, quantity: -3 }] }), [1, 2]]),
  rule(
    "final",
    "final broken",
    [chairs({}, {}, { cost: 5 }, cheaply), [0, 0]],
    [chairs({}, { final: 3 }, { cost: 5 }, cheaply), [15, 2]],
  ),

  rule("a single resource", "capacity broken", [machine({ capacity: 2 }), [3]], MACHINE),
  rule(
    "units",
    "capacity broken",
    [machine({ capacity: 2 }), [3]],
    [machine({ capacity: 2 }, { uses: [{ from: ["m"], units: 2 }] }), [5]],
  ),
  rule(
    "count",
    "capacity broken",
    [crew({}), [3]],
    [crew({ uses: [{ from: ["junior", "senior"], count: 2 }] }), [5]],
  ),
  // a fits before the break, and b follows it.
  rule("unavailable", "unavailable broken", MACHINE, [machine({ unavailable: [{ from: 2, to: 4 }] }), [7]]),
  // b fills the first shift, and a opens the second.
  rule("shifts", "shifts broken", MACHINE, [
    machine({ shifts: { every: 6, windows: [{ from: 0, to: 4 }] } }),
    [8],
  ]),
  // Three cycles of work by cycle 6, and the other two right after.
  rule("workload", "workload broken", MACHINE, [machine({ workload: [{ from: 0, to: 6, max: 3 }] }), [8]]),
  // Two cycles in every four: a, and then b across the boundary at 8, from 6 to 9.
  rule("repeating workload", "workload broken", MACHINE, [
    machine({ workload: [{ from: 0, to: 4, max: 2, every: 4 }] }),
    [9],
  ]),
  rule("gap", "gap broken", MACHINE, [machine({ gap: 2 }), [7]]),
];

/** Here the change makes another schedule the best, and breaks none. */
export const OBJECTIVES = [
  rule("cost", "", [rushed(["time"]), [2]], [rushed([{ minimize: "cost" }]), [1, 6]]),
  rule("costPerCycle", "", [crew({}), [3]], [crew({}, cheaply), [5, 5]]),
  rule(
    "makespan before cost",
    "",
    [rushed([{ minimize: "cost" }, { minimize: "makespan" }]), [1, 6, 6]],
    [rushed([{ minimize: "makespan" }, { minimize: "cost" }]), [2, 9, 2]],
  ),
  // It pays to idle until the short task is free: 2 + 12, against 9 + 10.
  rule(
    "flowTime",
    "",
    [machine({}, { earliestStart: 1 }, { delay: 9 }), [11]],
    [machine({}, { earliestStart: 1 }, { delay: 9 }, { goals: [{ minimize: "flowTime" }] }), [14, 12]],
  ),
  // a first makes b 2 late; b first makes a 3 late.
  rule("weighted tardiness", "", [tardy(2, 3), [2, 5]], [tardy(2, { cycle: 3, weight: 4 }), [3, 5]]),
  // Slow is 1 + 6 w, quick is 9 + 2 w.
  rule("a weighted sum", "", [rushed(weighted(1)), [7, 6]], [rushed(weighted(3)), [15, 2]]),
  rule("a stock in a weighted sum", "", [profit(2), [-4, 2]], [profit(4), [0, 0]]),
];
