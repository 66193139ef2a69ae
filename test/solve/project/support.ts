import { expect } from "vitest";
import { check } from "../../../src/check/check.js";
import { compile } from "../../../src/compile/flows/compile.js";
import { parseConfig } from "../../../src/formats/config.js";
import { goalStocks } from "../../../src/model/model.js";
import { BATCH, COUNT, CYCLE, PROCESS } from "../../../src/run/batches.js";
import { Standing } from "../../../src/run/standing.js";
import { finish } from "../../../src/run/steps.js";
import { projectSearch } from "../../../src/run/tasks/config.js";

export function load(config, horizon = Infinity) {
  const model = parseConfig(config);
  return { model, problem: { ...finish(compile(model)).problem, horizon } };
}

/** Has the checker confirm a candidate and its score. */
export function expectValid({ model, problem }, { batches, score }) {
  const launches = [];
  for (let at = 0; at < batches.length; at += BATCH) {
    const process = model.processes[batches[at + PROCESS]].name;
    launches.push({ cycle: batches[at + CYCLE], process, count: batches[at + COUNT] });
  }
  const verdict = check(
    model,
    launches,
    Number.isFinite(problem.horizon) ? { horizon: problem.horizon } : {},
  );
  expect(verdict.fault).toBeUndefined();
  const checked = [...goalStocks(model).map((name) => -verdict.stock[name]), verdict.end];
  expect(score.map((level) => level + 0)).toEqual(checked.map((level) => level + 0));
}

/** Runs a search until it ends or has done `work`, checking every schedule that it offers. */
export async function drive(loaded, run, { work = 2e7, seed = 1, lane = 0, best = undefined } = {}) {
  const standing = new Standing(loaded.problem.goals.length + 1);
  if (best) standing.offer(best);
  const context = standing.contextFor(loaded.problem, {
    seed,
    lane,
    lanes: () => lane + 1,
    warn: expect.unreachable,
  });
  const offer = (candidate) => {
    expectValid(loaded, candidate);
    standing.offer(candidate);
  };
  let done = 0;
  for (const step of run({ ...context, offer })) {
    done += typeof step === "number" ? step : await step.then(() => 0);
    if (done > work) break;
  }
  return { best: standing.best, bound: standing.bound, hasEnded: done <= work };
}

/** Undefined when the config is not recognised as a project. */
export async function search(loaded, options = {}) {
  const found = finish(projectSearch(loaded.problem));
  return found && drive(loaded, found.run, options);
}

/** A config with a token and a counter of ended predecessors for each task. */
export function projectConfig(stocks, tasks) {
  const list = (amounts) =>
    amounts
      .filter(([, quantity]) => quantity > 0)
      .map((amount) => amount.join(":"))
      .join(";");
  const successors = tasks.map(() => []);
  tasks.forEach(({ after }, task) => {
    for (const other of after) successors[other].push([`ready${task}`, 1]);
  });
  const processes = tasks.flatMap(({ modes, after }, task) =>
    modes.map(({ duration, uses }, mode) => {
      const needs = [
        [`todo${task}`, 1],
        [`ready${task}`, after.length],
        ...uses.map(([name, need]) => [name, need]),
      ];
      const results = [
        ["done", 1],
        ...successors[task],
        ...uses.map(([name, need, result = need]) => [name, result]),
      ];
      return `task${task}_${mode}:(${list(needs)}):(${list(results)}):${duration}`;
    }),
  );
  const initial = [...Object.entries(stocks), ...tasks.map((_, task) => [`todo${task}`, 1])];
  return [...initial.map((stock) => stock.join(":")), ...processes, "optimize:(time;done)"].join("\n");
}

/** Whole numbers below a limit, the same on every run. */
export function randomInts(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}
