import { expect, test } from "vitest";
import { fromDraft } from "../../src/model/draft.js";
import { modelWarnings, scheduleWarnings } from "../../src/model/warnings.js";

const plan = (glue, rest = {}) =>
  fromDraft({
    goals: ["time"],
    processes: [
      { name: "cut", runs: 1, delay: 2, results: { dough: 1 } },
      { name: "glue", delay: 3, ...glue },
    ],
    ...rest,
  });
const after = { kind: "precedence", before: "cut", after: "glue" };

test.each([
  [plan({ due: 20 }), /^nothing makes "glue" run: .*"runs": 1/],
  [plan({ latestEnd: 20 }), /"glue"/],
  [plan({}, { constraints: [after] }), /"glue"/],
  [plan({}, { stocks: { duogh: { capacity: 0 } } }), /stock "duogh", which has rules; did you mean "dough"/],
  [
    plan(
      {},
      {
        resources: [
          { name: "saw", gap: 1 },
          { name: "van", capacity: 2 },
        ],
      },
    ),
    /resources "saw", "van"/,
  ],
])("slip %# gets one warning", (model, warning) => {
  expect(modelWarnings(model)).toEqual([expect.stringMatching(warning)]);
  expect(scheduleWarnings(model, [])).toEqual([]);
});

test.each([
  plan({}),
  plan({ due: 20, runs: { max: 1 } }),
  plan({ due: 20 }, { constraints: [{ kind: "implies", process: "cut", requires: "glue" }] }),
  plan({}, { stocks: { dough: { capacity: 1 }, spare: 4 }, resources: ["van"] }),
])("deliberate model %# gets none", (model) => {
  expect([...modelWarnings(model), ...scheduleWarnings(model, [])]).toEqual([]);
});

test("another way to make the same is no slip", () => {
  expect(scheduleWarnings(plan({ latestEnd: 9, results: { dough: 2 } }), [{ process: "cut" }])).toEqual([]);
});

test("a process that may pay is a slip only when the schedule leaves it out", () => {
  const model = plan({ due: 20, results: { chair: 1 } });
  expect(modelWarnings(model)).toEqual([]);
  expect(scheduleWarnings(model, [{ process: "glue" }])).toEqual([]);
  expect(scheduleWarnings(model, [{ process: "cut" }])).toEqual([
    expect.stringMatching(/never launches "glue"/),
  ]);
});
