import { describe, expect, test } from "vitest";
import { check, solve } from "../../../src/index.js";
import { boundByCounts } from "../../../src/run/flows/plan-bounds.js";
import { within } from "../../../src/run/interleave.js";
import { compareScores } from "../../../src/run/score.js";
import { Standing } from "../../../src/run/standing.js";
import { finish } from "../../../src/run/steps.js";
import { planted } from "./planted.js";

const FIRST = Number(process.env.PLANTED_SEED ?? 0);
const RUNS = Number(process.env.PLANTED_RUNS ?? 150);
/** Random rules are often pointless, and are rightly called so. Any other warning is a failure. */
const SLIPS = /^the schedule never launches |^no process uses /;
const seeds = Array.from({ length: RUNS }, (_, index) => FIRST + index);

/** Lower is better on every level, and what is not known is -Infinity. */
function scoreOf(model, { goals, objectives, end }) {
  const ranked = model.goals.filter((goal) => goal !== "time");
  const levels = ranked.map((goal, level) => {
    const value = objectives ? objectives[level] : goals[goal];
    return value === null ? -Infinity : typeof goal === "string" ? -value : value;
  });
  return [...levels, end ?? -Infinity];
}

function plantedScore(model, launches) {
  const verdict = check(model, launches);
  expect(verdict.fault).toBeUndefined();
  return scoreOf(model, { ...verdict, goals: verdict.stock });
}

describe("a planted schedule is contradicted by", { timeout: 60_000 + 200 * RUNS }, () => {
  test("no status and no bound", async () => {
    const counted = { optimal: 0, feasible: 0, unknown: 0, bounded: 0 };
    for (const seed of seeds) {
      const { model, launches } = planted(seed);
      const known = plantedScore(model, launches);
      const warnings = [];
      // One case in sixteen runs until every search has had a turn.
      const work = seed % 32 < 2 ? 3e6 : 3e5;
      const result = await solve(model, {
        work,
        workers: 1,
        maxLaunches: 100,
        seed,
        onWarning: (text) => warnings.push(text),
      });
      const label = `seed ${seed}`;
      expect(
        warnings.filter((text) => !SLIPS.test(text)),
        label,
      ).toEqual([]);
      expect(["optimal", "feasible", "unknown"], label).toContain(result.status);
      const bound = scoreOf(model, result.bound);
      expect(compareScores(bound, known), label).toBeLessThanOrEqual(0);
      if (result.status === "optimal") {
        const proven = scoreOf(model, result).slice(0, model.goals.includes("time") ? undefined : -1);
        expect(compareScores(proven, known), label).toBeLessThanOrEqual(0);
      }
      counted[result.status]++;
      if (bound[0] > -Infinity) counted.bounded++;
    }
    if (process.env.PLANTED_RUNS) console.log(counted);
    expect(counted.optimal + counted.feasible + counted.unknown).toBe(RUNS);
    expect(counted.optimal).toBeGreaterThan(RUNS / 20);
    expect(counted.bounded).toBeGreaterThan(RUNS / 5);
  });

  test("no bound of the count relaxation, on any level", () => {
    let tight = 0;
    for (const seed of seeds) {
      const { model, launches } = planted(seed);
      const known = plantedScore(model, launches);
      const standing = new Standing(known.length);
      const prove = (bound) => {
        expect(compareScores(bound, known), `seed ${seed}`).toBeLessThanOrEqual(0);
        standing.prove(bound);
      };
      const context = { best: () => ({ score: known }), bound: () => standing.bound, prove };
      finish(within(2e5, boundByCounts(model, model.horizon ?? Infinity, context)));
      if (standing.bound[0] === known[0]) tight++;
    }
    if (process.env.PLANTED_RUNS) console.log({ tight });
    expect(tight).toBeGreaterThan(RUNS / 10);
  });
});
