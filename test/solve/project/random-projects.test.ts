import fc from "fast-check";
import { expect, it } from "vitest";
import { compareScores } from "../../../src/run/score.js";
import { bruteForce } from "./brute-force.js";
import { load, projectConfig, search } from "./support.js";

const RUNS = 40;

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

/** Holds every project among the configs to brute force, and gives how many were proven. */
async function countProven(configs, horizons, { seed, numRuns }) {
  let proven = 0;
  const property = fc.asyncProperty(configs, fc.constantFrom(...horizons), async (config, horizon) => {
    const loaded = load(config, horizon);
    const found = await search(loaded, { work: 5e6 });
    if (!found) return;
    const optimum = bruteForce(loaded.model, horizon);
    expect(compareScores(found.bound, optimum)).toBeLessThanOrEqual(0);
    if (found.best && compareScores(found.best.score, found.bound) === 0) proven++;
  });
  await fc.assert(property, { numRuns, seed, endOnFailure: true });
  return proven;
}

it.each(Object.keys(FAMILIES))("proves the optimum of brute force on random %s projects", async (name) => {
  expect(
    await countProven(projects(FAMILIES[name]), [Infinity], { seed: 1, numRuns: RUNS }),
  ).toBeGreaterThanOrEqual(RUNS / 4);
});

it("never misjudges a free-form config that it takes for a project", async () => {
  expect(
    await countProven(freeForm, [Infinity, Infinity, 6], { seed: 3, numRuns: 10 * RUNS }),
  ).toBeGreaterThan(10);
});
