import { expect, test } from "vitest";
import { parseConfig } from "../../src/formats/config.js";
import { validateModel } from "../../src/model/validate.js";

const one = { stock: "x", quantity: 1 };
const process = (name, more = {}) => ({ name, needs: [], results: [one], delay: 1, ...more });
const base = {
  stocks: [],
  goals: ["x"],
  processes: [process("a"), process("b")],
  resources: [{ name: "r" }],
};
const withProcess = (more) => ({ processes: [process("a", more)] });
const withResource = (more) => ({ resources: [{ name: "r", ...more }] });
const withConstraint = (constraint) => ({ constraints: [constraint] });
const uses = [{ from: ["r"] }];
const withSetups = (setups, more) => withResource({ setups: { families: ["f", "g"], ...setups }, ...more });
const linear = (term) => ({ kind: "linear", terms: [term], max: 1 });
const endless = { kind: "not" };
endless.constraint = endless;
const startingAt = (start) => ({ calendar: { start, cycleMinutes: 1 } });

test("accepts whatever a config can say", () => {
  const model = parseConfig(
    "__proto__:1\noptimize:2\nfür alle\u00a0😀:(__proto__:0):(time:1):0\noptimize:(time;optimize)",
  );
  expect(validateModel(model)).toBeUndefined();
});

test("takes an undefined field as left out", () => {
  expect(validateModel({ ...base, horizon: undefined, ...withProcess({ runs: undefined }) })).toBeUndefined();
});

test.each([
  [{ goals: [] }, "goals", "must not be empty"],
  [{ stocks: undefined }, undefined, '"stocks" is missing'],
  [{ stocks: { x: 1 } }, "stocks", "must be a list, not an object"],
  [{ horizon: Number.NaN }, "horizon", "not NaN"],
  [{ horizon: 5n }, "horizon", "not a bigint"],
  [{ processes: [process("a"), process("a")] }, "processes[1].name", 'the process "a" is declared twice'],
  [{ stocks: Array(2).fill({ name: "x", quantity: 0 }) }, "stocks[1].name", "declared twice"],
  [{ goals: ["y"] }, "goals[0]", 'the goal "y" is not a stock'],
  [{ goals: [{ weighted: [{ maximize: "y" }] }] }, "goals[0].weighted[0].maximize", "is not a stock"],
  [{ goals: [{ minimize: "money" }] }, "goals[0].minimize", "one of makespan, cost, flowTime, tardiness"],
  [startingAt("2027-02-29"), "calendar.start", "a date such as"],
  [startingAt("01/02/2027"), "calendar.start", "a date such as"],
  ...["", " a", "a\u200b", "a#b", "a(b)", "a|b", "a\nb", "\ud800"].map((name) => [
    withProcess({ name }),
    "processes[0].name",
    "cannot be a name",
  ]),
  [withProcess({ name: "e\u0301" }), "processes[0].name", "NFC"],
  [withProcess({ needs: [one, one] }), "processes[0].needs[1]", "listed twice"],
  [withProcess({ needs: [{ stock: "x", quantity: -1 }] }), "processes[0].needs[0].quantity", "not -1"],
  [withProcess({ needs: [{ stock: "x;", quantity: 1 }] }), "processes[0].needs[0].stock", "cannot be a name"],
  [withProcess({ needs: [null] }), "processes[0].needs[0]", "must be an object"],
  [withProcess({ deadline: 3 }), "processes[0].deadline", "unknown field"],
  [withProcess({ runs: { min: 2, max: 1 } }), "processes[0].runs.min", 'above the "max"'],
  [withProcess({ modes: [] }), "processes[0].modes", "must not be empty"],
  [withProcess({ modes: [{ name: "m" }, { name: "m" }] }), "processes[0].modes[1].name", "declared twice"],
  [withProcess({ uses: [{ from: ["r"], count: 2 }] }), "processes[0].uses[0].count", '"from" lists 1'],
  [
    withProcess({ uses: [{ from: ["r"] }], modes: [{ name: "m", uses: [{ from: ["r"] }] }] }),
    "processes[0].modes[0].uses[0].from[0]",
    "listed twice",
  ],
  [withResource({ capacity: -1 }), "resources[0].capacity", "from 0"],
  [withResource({ unavailable: [{ from: 3, to: 2 }] }), "resources[0].unavailable[0].to", "is empty"],
  [
    withResource({ shifts: { every: 24, windows: [{ from: 22, to: 30 }] } }),
    "resources[0].shifts.windows[0].to",
    "repeat at 24",
  ],
  [
    withResource({ workload: [{ from: 0, to: 5, max: 1, every: 4 }] }),
    "resources[0].workload[0].every",
    "less than",
  ],
  [
    withConstraint({ kind: "precedence", before: "a", after: "c" }),
    "constraints[0].after",
    'unknown process "c"',
  ],
  [withConstraint({ kind: "implies", process: "a", requires: "a" }), "constraints[0].requires", "both sides"],
  [
    withConstraint({ kind: "noOverlap", processes: ["a", "a"] }),
    "constraints[0].processes[1]",
    "listed twice",
  ],
  [withConstraint({ kind: "choose", processes: ["a"], min: 1, max: 0 }), "constraints[0].min", "above"],
  [
    withConstraint({ kind: "sameResource", processes: ["a"], among: ["s"] }),
    "constraints[0].among[0]",
    "unknown resource",
  ],
  [withProcess({ maxDelay: 0 }), "processes[0].maxDelay", 'less than the "delay" of 1'],
  [withProcess({ maxDelay: "never" }), "processes[0].maxDelay", 'or "none"'],
  [
    withProcess({ maxDelay: 2, modes: [{ name: "m", delay: 3 }] }),
    "processes[0].maxDelay",
    'in the mode "m"',
  ],
  [withProcess({ pauses: "yes" }), "processes[0].pauses", "true or false"],
  [
    withProcess({ pauses: true, modes: [{ name: "m", maxDelay: 2 }] }),
    "processes[0].modes[0].maxDelay",
    'with "pauses"',
  ],
  [
    { ...withProcess({ pauses: true, uses }), ...withResource({ batch: true }) },
    "processes[0].pauses",
    "batch resource",
  ],
  [{ ...withProcess({ uses }), ...withSetups({}) }, "processes[0]", 'has no "family"'],
  [{ ...withProcess({ uses, family: "h" }), ...withSetups({}) }, "processes[0].family", 'unknown family "h"'],
  [withSetups({}, { capacity: 2 }), "resources[0].setups", "a pool"],
  [withSetups({ initial: "h" }), "resources[0].setups.initial", 'unknown family "h"'],
  [withSetups({ families: ["f", "f"] }), "resources[0].setups.families[1]", "listed twice"],
  [withSetups({ delay: [[0, 1]] }), "resources[0].setups.delay", "number of rows is 1"],
  [withSetups({ cost: [[0, 1], [1]] }), "resources[0].setups.cost[1]", 'the row from "g" is 1'],
  [
    withSetups({
      cost: [
        [0, 1],
        [1, -1],
      ],
    }),
    "resources[0].setups.cost[1][1]",
    "not -1",
  ],
  [
    withResource({ unavailable: [{ from: 3, to: 3, units: 1 }] }),
    "resources[0].unavailable[0].to",
    "is empty",
  ],
  [withResource({ workload: [{ from: 0, to: 5, min: 2, max: 1 }] }), "resources[0].workload[0].min", "above"],
  [
    withResource({ workload: [{ from: 0, to: 5, min: 1, max: 1, every: 5 }] }),
    "resources[0].workload[0].min",
    '"horizon"',
  ],
  [{ variables: [{ name: "v", min: 0, max: -1 }] }, "variables[0].min", "above"],
  [{ goals: [{ linear: [{ variable: "v" }] }] }, "goals[0].linear[0].variable", 'unknown variable "v"'],
  [
    withConstraint({ kind: "precedence", before: "a", after: "b", maxLag: -1 }),
    "constraints[0].maxLag",
    'the "lag" of 0',
  ],
  [withConstraint(linear({ stock: "y" })), "constraints[0].terms[0].stock", "is not a stock"],
  [withConstraint(linear({ weight: 2 })), "constraints[0].terms[0]", "one of variable, stock"],
  [
    withConstraint({ kind: "not", constraint: linear({ end: "a" }) }),
    "constraints[0].constraint.terms[0].end",
    "more than once",
  ],
  [
    withConstraint({ kind: "not", constraint: { kind: "choose" } }),
    "constraints[0].constraint.kind",
    "one of precedence,",
  ],
  [withConstraint({ kind: "atLeast", count: 1, of: [] }), "constraints[0].count", '"of" lists 0'],
  [withConstraint(endless), "constraints[0]", "nested too deeply"],
  [
    withConstraint({ kind: "sameOrder", sequences: [["a", "b"]] }),
    "constraints[0].sequences[0][0]",
    "more than once",
  ],
  [
    withConstraint({ kind: "sameOrder", sequences: [[], ["b"]] }),
    "constraints[0].sequences[1]",
    "the first has 0",
  ],
])("fault %# is at its path", (change, path, cause) => {
  expect(() => validateModel({ ...base, ...change })).toThrow(
    expect.objectContaining({ name: "InputError", path, message: expect.stringContaining(cause) }),
  );
});
