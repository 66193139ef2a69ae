import { compile } from "../../../src/compile/flows/compile.js";
import { presolve } from "../../../src/compile/flows/presolve.js";
import { parseConfig } from "../../../src/formats/config.js";
import { growthSearch } from "../../../src/run/flows/growth.js";
import { idleSchedule } from "../../../src/run/flows/repeats.js";
import { until } from "../../../src/run/interleave.js";
import { Standing } from "../../../src/run/standing.js";
import { finish } from "../../../src/run/steps.js";

/** The presolved problem, in the model's own cycles. */
export function problemOf(config, limits = {}) {
  const model = typeof config === "string" ? parseConfig(config) : config;
  return finish(presolve({ ...finish(compile(model)).problem, ...limits }, [1])).problem;
}

/** Runs this search with no other beside it, until the work is done or `isEnough`. */
export function searchAlone(problem, { work = 5e7, seed = 1, bound = [], isEnough = () => false } = {}) {
  const standing = new Standing(problem.goals.length + 1);
  standing.offer(idleSchedule(problem));
  standing.prove(bound);
  const context = standing.contextFor(problem, { seed, lane: 0, lanes: () => 1, warn() {} });
  const isOver = (done) => done > work || standing.isSettled || isEnough(standing);
  finish(until(isOver, growthSearch(context)));
  return standing;
}
