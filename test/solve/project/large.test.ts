import { expect, test } from "vitest";
import { check, parseConfig, solve } from "../../../src/index.js";
import { projectConfig, randomInts } from "./support.js";

const TASKS = 10_000;
const CREW = 20;

/** Listed last to first, so that the file's order is of no help. Every `idle`th task needs no crew. */
function crowdedProject(idle) {
  const below = randomInts(7);
  const tasks = Array.from({ length: TASKS }, (_, at) => ({
    modes: [{ duration: 1 + below(10), uses: [["crew", at % idle === 0 ? 0 : 1 + below(8)]] }],
    after: at % 3 === 0 ? [] : [at + 1 + below(40)].filter((other) => other < TASKS),
  }));
  const load = tasks.reduce((sum, { modes: [{ duration, uses }] }) => sum + duration * uses[0][1], 0);
  return { model: parseConfig(projectConfig({ crew: CREW }, tasks)), leastEnd: load / CREW };
}

test.each([2, TASKS])(
  "thousands of tasks that wait for one crew get a tight schedule in linear work",
  async (idle) => {
    const { model, leastEnd } = crowdedProject(idle);
    const { goals, end, launches } = await solve(model, { work: 4000 * TASKS, workers: 1 });
    expect(goals.done).toBe(TASKS);
    expect(end).toBeLessThan(1.02 * leastEnd);
    expect(check(model, launches).valid).toBe(true);
  },
);

test("the crew's load bounds the end in linear work", async () => {
  const { model, leastEnd } = crowdedProject(2);
  const { bound } = await solve(model, { work: 4000 * TASKS, workers: 1 });
  expect(bound.end).toBeGreaterThanOrEqual(leastEnd);
});

test("under a horizon that fits only some tasks, the short ones go first", async () => {
  const tasks = Array.from({ length: 3000 }, (_, at) => ({
    modes: [{ duration: at % 3 === 0 ? 1 : 10, uses: [["crew", 1]] }],
    after: [],
  }));
  const model = parseConfig(projectConfig({ crew: 1 }, tasks));
  const { goals } = await solve(model, { horizon: 500, work: 1e8, workers: 1 });
  expect(goals.done).toBe(500);
});
