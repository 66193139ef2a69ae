import { expect, test } from "vitest";
import { cp } from "../../src/wasm/engines/cp.js";
import { base64 as checked } from "../../src/wasm/generated/checked/cp.js";
import { base64 as release } from "../../src/wasm/generated/release/cp.js";
import { bruteForce, ranksBefore } from "./support/brute-force.js";
import { randomForm } from "./support/random-form.js";
import { loadEngine, runEngine } from "./support/run-engine.js";
import { stretch } from "./support/stretch.js";

const FIRST_SEED = Number(process.env.FORM_SEED ?? 0);
const SCALE = Number(process.env.FORM_SCALE ?? 1);
const seeds = (count: number) => Array.from({ length: count * SCALE }, (_, index) => FIRST_SEED + index);

const contradicts = (finder, prover) => finder.score !== undefined && ranksBefore(finder.score, prover.bound);

/** Runs the checked build, which traps on an explanation that its constraint's plain checker rejects. */
function audited(form, seed: number, lane: number, work: number) {
  const engine = loadEngine(checked, form, seed, lane);
  const { auditExplanations } = engine.core.exports;
  auditExplanations();
  return { ...runEngine(engine, form, work), audits: auditExplanations() };
}

test.each([
  [3, 300],
  [4, 60],
])("proves the optimum that brute force finds, on %i tasks", (taskCount, count) => {
  let feasible = 0;
  for (const seed of seeds(count)) {
    const form = randomForm(seed, cp.supports, taskCount);
    const score = bruteForce(form);
    for (const outcome of [audited(form, seed, 0, 1e7), runEngine(loadEngine(release, form), form, 1e7)]) {
      expect(outcome, `seed ${seed}`).toMatchObject({ score, isProven: true });
      expect(outcome.bound.slice(0, score?.length ?? 1), `seed ${seed}`).toEqual(score ?? [Infinity]);
    }
    if (score) feasible++;
  }
  expect(feasible).toBeGreaterThan(count / 4);
});

test.each([
  [8, 120],
  [14, 25],
])("explains truly, and no lane's schedule beats another's bound, on %i tasks", (taskCount, count) => {
  let audits = 0;
  for (const seed of seeds(count)) {
    const form = randomForm(seed, cp.supports, taskCount);
    const first = audited(form, seed, 1, 1e6);
    const second = runEngine(loadEngine(release, form, seed + 1), form, 3e6);
    expect(contradicts(first, second) || contradicts(second, first), `seed ${seed}`).toBe(false);
    audits += first.audits;
  }
  expect(audits).toBeGreaterThan(50_000);
});

test("gives valid schedules and true bounds where neighbourhoods do the work", () => {
  let unproven = 0;
  for (const seed of seeds(40)) {
    const form = randomForm(seed, cp.supports, 40);
    const [a, b] = [0, 1].map((lane) =>
      runEngine(loadEngine(lane ? checked : release, form, seed, lane), form, 2e6),
    );
    expect(contradicts(a, b) || contradicts(b, a), `seed ${seed}`).toBe(false);
    if (b.score && !b.isProven) unproven++;
  }
  expect(unproven).toBeGreaterThan(3);
});

test("gives valid schedules and true bounds where times reach 2^29", () => {
  let proven = 0;
  for (const seed of seeds(150)) {
    const form = stretch(randomForm(seed, cp.supports, 6), Math.floor(2 ** 29 / 25));
    const [a, b] = [0, 1].map((lane) => runEngine(loadEngine(release, form, seed, lane), form, 1e6));
    expect(contradicts(a, b) || contradicts(b, a), `seed ${seed}`).toBe(false);
    if (a.isProven) proven++;
  }
  expect(proven).toBeGreaterThan(120);
});
