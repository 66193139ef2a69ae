import { expect, test } from "vitest";
import { fromDraft } from "../../../src/model/draft.js";
import { solveWith } from "./solve-with.js";

const task = (name, more) => ({ name, delay: 2, runs: 1, uses: ["m"], family: name, ...more });
const plan = (machine, a, rest) =>
  fromDraft({
    goals: ["time"],
    horizon: 9,
    resources: [{ name: "m", ...machine }],
    processes: [task("a", a), task("b")],
    ...rest,
  });
const tied = { kind: "linear", terms: [{ start: "b" }, { variable: "v", weight: -2 }], max: 0 };

test.each([
  [
    plan({
      setups: {
        families: ["a", "b"],
        delay: [
          [0, 6],
          [6, 0],
        ],
      },
    }),
    'resources[0].setups: "m" is set up for the family of each launch',
  ],
  [
    plan({ capacity: 2, batch: true }, {}, { horizon: 3 }),
    'resources[0].batch: "m" works in batches of one family',
  ],
  [
    plan({ workload: [{ from: 0, to: 3, min: 2, every: 3 }] }),
    'resources[0].workload: "m" has limits on its least and most work',
  ],
  [
    plan({}, { maxDelay: 3 }, { constraints: [{ kind: "linear", terms: [{ duration: "a" }], min: 4 }] }),
    'processes[0].maxDelay: "a" lasts at most 3 cycles',
  ],
  [
    plan({}, {}, { variables: { v: { min: -2, max: -1 } }, constraints: [tied] }),
    'variables[0]: "v" is at least -2 and at most -1',
  ],
  [
    plan({}, {}, { variables: { v: { min: -2, max: -1 } }, constraints: [tied] }),
    'constraints[0]: start "b" - 2 x "v" is at most 0',
  ],
  [
    plan(
      {},
      {},
      { constraints: [{ kind: "precedence", before: "a", after: "b", from: "start", lag: -1, maxLag: 1 }] },
    ),
    'constraints[0]: "b" starts at least -1 cycle and at most 1 cycle after "a" starts',
  ],
])("conflict %# names its rule, and no more than it needs", async (model, rule) => {
  const { status, diagnosis } = await solveWith(
    { ...model, stocks: [{ name: "spare", quantity: 1, floor: 1 }] },
    1e7,
  );
  expect(status).toBe("infeasible");
  expect(diagnosis.conflict).toContain(rule);
  expect(diagnosis.conflict.join()).not.toContain("spare");
});
