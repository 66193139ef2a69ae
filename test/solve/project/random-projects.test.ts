import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compareScores } from "../../../src/run/score.js";
import { finish } from "../../../src/run/steps.js";
import { isProvable, Prover } from "../../../src/solve/project/prover.js";
import { recognise } from "../../../src/solve/project/recognise.js";
import { toBatches } from "../../../src/solve/project/schedule.js";
import { serialEnd } from "../../../src/wasm/project.js";
import { bruteForce } from "./brute-force.js";
import { expectValid, load, projectConfig, search } from "./support.js";

const RUNS = 20;

const small = (most) => fc.integer({ min: 0, max: most });
const borrowed = (name, most) => small(most).map((need) => [name, need]);
const spent = (name) => small(3).map((need) => [name, need, 0]);
const stored = (name) => fc.tuple(fc.constant(name), small(3), small(3));
const machine = fc.constantFrom("lathe", "mill").map((name) => [name, 1]);

const FAMILIES = {
  renewable: { uses: fc.tuple(borrowed("crew", 4), borrowed("space", 3)), modes: 1 },
  "multi-mode": { uses: fc.tuple(borrowed("crew", 4), spent("cash")), modes: 2 },
  storage: { uses: fc.tuple(borrowed("crew", 3), stored("space")), modes: 1 },
  mixed: { uses: fc.tuple(machine, stored("space"), spent("cash")), modes: 2 },
  shop: { uses: fc.tuple(machine), modes: 2 },
};

/** Scaled up, the same projects leave the grid of bytes for the profiles. */
function projects({ uses, modes }) {
  const mode = fc.record({ duration: small(5), uses });
  const task = fc.record({
    modes: fc.array(mode, { minLength: 1, maxLength: modes }),
    after: fc.uniqueArray(small(7), { maxLength: 2 }),
  });
  const tasks = fc.array(task, { minLength: 3, maxLength: modes > 1 ? 5 : 6, size: "max" });
  return fc.tuple(tasks, fc.constantFrom(1, 9, 1_000_003)).map(([list, scale]) =>
    projectConfig(
      { crew: 4, space: 3, cash: 7, lathe: 1, mill: 1 },
      list.map(({ modes, after }, at) => ({
        modes: modes.map(({ duration, uses }) => ({ duration: duration * scale + (duration >> 1), uses })),
        after: after.filter((other) => other < at),
      })),
    ),
  );
}

/** Configs of no set form: any stock may be a token, a link, a resource or a goal. */
const freeForm = (() => {
  const amounts = fc.uniqueArray(fc.tuple(fc.constantFrom(..."abcd"), fc.integer({ min: 1, max: 2 })), {
    maxLength: 2,
    selector: ([name]) => name,
  });
  const process = fc.tuple(small(4), amounts, amounts, small(4), fc.constantFrom(0, 1, 1, 1, 1, 1, 2));
  const list = (items) => items.map((item) => item.join(":")).join(";");
  const goals = fc.constantFrom("done", "done;a", "a;done");
  return fc
    .tuple(
      fc.array(small(3), { minLength: 4, maxLength: 4 }),
      fc.array(process, { minLength: 5, maxLength: 6 }),
      goals,
    )
    .map(([stocks, processes, goal]) =>
      [
        list([..."abcd"].map((name, at) => [name, stocks[at]])),
        "done:0;token0:1;token1:1;token2:1;token3:1;token4:1",
        ...processes.map(
          ([token, needs, results, delay, worth], at) =>
            `p${at}:(${list([[`token${at < 5 ? at : token}`, 1], ...needs])}):(${list([["done", worth], ...results])}):${delay}`,
        ),
        `optimize:(${goal})`,
      ].join("\n"),
    );
})();

function expectAgreement(config, horizon) {
  const loaded = load(config, horizon);
  const found = search(loaded);
  fc.pre(found !== undefined);
  const optimum = bruteForce(loaded.model, horizon);
  expect(compareScores(found.bound, optimum)).toBeLessThanOrEqual(0);
  if (compareScores(optimum.slice(0, -1), found.bound) !== 0) return;
  expect(compareScores(found.best.score, optimum)).toBe(0);
  // Over millions of cycles, the prover may give up.
  if (optimum.at(-1) > 1e6) return;
  expect(found.hasEnded).toBe(true);
  expect(found.bound.at(-1)).toBe(optimum.at(-1));
}

/** Runs the prover with no help, so that a schedule it wrongly rules out is missed. */
function proveAlone(loaded, { project, goals }) {
  let least = Infinity;
  const welcome = (schedule, end) => {
    const ends = schedule.map(({ task, mode, cycle }) => cycle + project.tasks[task].modes[mode].duration);
    expectValid(loaded, {
      batches: toBatches(project, schedule, end),
      score: [-goals[0], Math.max(...ends)],
    });
    least = end;
  };
  const latest = serialEnd(project);
  const prover = new Prover(project, { end: Infinity, welcome }, 0, latest);
  while (prover.earliestEnd <= Math.min(latest, least - 1)) {
    fc.pre(!prover.isStuck);
    [...prover.step(1e5)];
  }
  return least;
}

describe.each(Object.entries(FAMILIES))("random %s projects", (_, family) => {
  it("get the schedule and the bound that brute force gives", () => {
    fc.assert(
      fc.property(projects(family), (config) => expectAgreement(config, Infinity)),
      { numRuns: RUNS, seed: 1, endOnFailure: true },
    );
  });

  it("are solved by the prover alone", () => {
    const property = fc.property(projects(family), (config) => {
      const loaded = load(config);
      const recognised = finish(recognise(loaded.problem));
      fc.pre(recognised !== undefined && isProvable(recognised.project));
      const [goal, end] = bruteForce(loaded.model);
      expect(proveAlone(loaded, recognised)).toBe(-goal === recognised.goals[0] ? end : Infinity);
    });
    fc.assert(property, { numRuns: RUNS / 2, seed: 2, endOnFailure: true });
  });
});

it("never misjudges a free-form config that it takes for a project", () => {
  const property = fc.property(freeForm, fc.constantFrom(Infinity, Infinity, 6), expectAgreement);
  fc.assert(property, { numRuns: 2 * RUNS, seed: 3, endOnFailure: true });
});
