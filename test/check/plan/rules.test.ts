import fc from "fast-check";
import { expect, test } from "vitest";
import { checkPlan } from "../../../src/check/plan/check-plan.js";
import { bruteForce } from "../../solve/plan-rules/brute-force.js";
import { OBJECTIVES, RULES } from "../../solve/plan-rules/cases.js";
import { indicatorsOf, judge, lengthsOf, waysOf } from "../../solve/plan-rules/naive.js";
import { randomPlan } from "../../solve/plan-rules/random-plan.js";

function bestOf({ model, optimum }) {
  const best = bruteForce({ horizon: optimum.at(-1) + 1, ...model }, 20_000);
  expect([...best.objectives, best.end]).toEqual(optimum);
  return best.launches;
}

test.each(RULES)("a schedule that ignores $name is refused for that reason", (rule) => {
  expect(checkPlan(rule.with.model, bestOf(rule.without)).fault?.reason).toBe(rule.reason);
});

test.each([...RULES, ...OBJECTIVES])("the best schedule with $name is valid and has its figures", (rule) => {
  const { valid, objectives, end } = checkPlan(rule.with.model, bestOf(rule.with));
  expect([valid, ...objectives, end]).toEqual([true, ...rule.with.optimum]);
});

/** Each process about as often as it must run, so that a fair share of the schedules is valid. */
function randomSchedule(model) {
  const entries = model.processes.map((process) =>
    fc.array(
      fc
        .tuple(
          fc.constantFrom(...waysOf(process)),
          fc.nat(4),
          fc.nat(9),
          fc.integer({ min: 1, max: 3 }),
          fc.nat(9),
        )
        .map(([way, cycle, form, every, length]) => ({
          ...way,
          cycle,
          ...(length === 9
            ? { duration: every + 2 }
            : lengthsOf(model, { ...way, cycle }, 5).at(-(length % 2))),
          ...[{ count: 2 }, { every, times: 2 }][9 - form],
        })),
      { minLength: process.runs?.min ?? 0, maxLength: process.runs?.max ?? 2 },
    ),
  );
  return fc.tuple(...entries).map((lists) => lists.flat());
}

function unrolled(launches) {
  const repeats = ({ cycle, every = 0, times = 1, ...rest }) =>
    Array.from({ length: times }, (_, repeat) => ({ ...rest, cycle: cycle + repeat * every }));
  return launches.flatMap(repeats).sort((a, b) => a.cycle - b.cycle);
}

test("agrees with a cycle-by-cycle replay on random plans and schedules", () => {
  const reasons = new Set();
  for (const [seed, model] of fc.sample(randomPlan, { seed: 1, numRuns: 500 }).entries()) {
    for (const launches of fc.sample(randomSchedule(model), { seed, numRuns: 10 })) {
      const variables = model.variables && { v: (seed + launches.length) % 2 };
      const { valid, objectives, end, fault, indicators } = checkPlan(model, launches, { variables });
      reasons.add(fault?.reason);
      const expected = judge(model, unrolled(launches), variables);
      expect(valid ? { objectives, end } : undefined, JSON.stringify({ model, launches })).toEqual(expected);
      if (valid) expect(indicators).toEqual(indicatorsOf(model, unrolled(launches)));
    }
  }
  const newer = "delay maxDelay pauses setups batch variables linear atLeast not if sameOrder".split(" ");
  const all = [...RULES.map(({ reason }) => reason), ...newer.map((rule) => `${rule} broken`)];
  const unseen = all.filter((reason) => !reasons.has(reason));
  expect(unseen.filter((reason) => !/modes|distinctResource/.test(reason))).toEqual([]);
  expect(reasons).toContain(undefined);
});
