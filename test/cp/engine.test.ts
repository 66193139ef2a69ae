import { describe, expect, test } from "vitest";
import { END, MAX_TIME, POOL, START, type Tasks, VARIABLE } from "../../src/compile/tasks/form.js";
import { base64 } from "../../src/wasm/generated/release/cp.js";
import { Draw } from "./support/draw.js";
import { formOf, link, MAKESPAN, machine, taskOn } from "./support/forms.js";
import { NO_GOAL } from "./support/random-sums.js";
import { loadEngine, runEngine } from "./support/run-engine.js";

const solve = (form: Tasks, work = 1e6) => runEngine(loadEngine(base64, form), form, work);
const term = (kind, index: number, weight: number) => ({ kind, index, mode: 0, weight });
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, i) => make(i));

function jobShop(seed: number, jobs: number, machines: number, { isBlocking = false } = {}): Tasks {
  const draw = new Draw(seed, []);
  const wait = isBlocking ? { maxDuration: MAX_TIME } : {};
  const tasks = times(jobs, () =>
    draw.distinct(machines, machines).map((held) => taskOn([held], draw.int(1, 99), {}, wait)),
  ).flat();
  const links = times(tasks.length, (task) => link(task - 1, task)).filter(
    ({ after }) => after % machines > 0,
  );
  const back = links.map(({ before, after }) => ({
    before: after,
    after: before,
    fromEnd: false,
    toEnd: true,
    lag: 0,
  }));
  return formOf({
    tasks,
    precedences: isBlocking ? [...links, ...back] : links,
    resources: times(machines, machine),
  });
}

describe("a horizon of 2^29", () => {
  test("does not slow the proof that lags form a positive cycle", () => {
    const form = formOf({
      tasks: times(3, () => taskOn([], 1)),
      precedences: [link(0, 1), link(1, 2), link(2, 0, -2)],
    });
    expect(solve(form, 1e4)).toMatchObject({ isProven: true, bound: [Infinity] });
  });

  test("does not slow the proof that two tasks must overlap on one machine", () => {
    const precedences = [link(0, 1, -4), link(1, 0, -6)];
    const form = formOf({ tasks: times(2, () => taskOn([0], 5)), precedences, resources: [machine()] });
    expect(solve(form, 1e5)).toMatchObject({ isProven: true, bound: [Infinity] });
  });

  test("is searched in growing steps for a goal that wants the latest start", () => {
    const objectives = [{ ...NO_GOAL, terms: [term(START, 0, -3), term(END, 1, 1)] }, MAKESPAN];
    const form = formOf({ tasks: times(2, () => taskOn([0], 7)), resources: [machine()], objectives });
    expect(solve(form)).toMatchObject({ isProven: true, score: [7 - 3 * (MAX_TIME - 7), MAX_TIME] });
  });

  test("leaves memory small where sums chase each other by one cycle at a time", () => {
    const follows = (a: number, b: number) => ({
      terms: [term(START, b, 1), term(END, a, -1), term(VARIABLE, 0, -1)],
      ...{ min: 0, max: Infinity, isRequired: true },
    });
    const form = formOf({
      tasks: times(2, () => taskOn([], 1)),
      variables: [{ min: 0, max: 5 }],
      conditions: [follows(0, 1), follows(1, 0)],
    });
    const engine = loadEngine(base64, form);
    expect(runEngine(engine, form, 1e7).score).toBeUndefined();
    expect(engine.core.exports.memory.buffer.byteLength).toBeLessThan(2 ** 24);
  });
});

test("keeps variables and objectives of 50 bits exact", () => {
  // The least x with 3x >= 2^50 + 1 + end, where the task ends at 4 at the earliest.
  const terms = [term(VARIABLE, 0, 3), term(END, 0, -1)];
  const form = formOf({
    tasks: [taskOn([], 4)],
    variables: [{ min: -(2 ** 50), max: 2 ** 50 }],
    conditions: [{ terms, min: 2 ** 50 + 1, max: Infinity, isRequired: true }],
    objectives: [{ ...NO_GOAL, terms: [term(VARIABLE, 0, 1)] }, MAKESPAN],
  });
  expect(solve(form)).toMatchObject({ isProven: true, score: [(2 ** 50 + 5) / 3, 4] });
});

test("finds the greatest tardiness with weights of 2^40", () => {
  // The heavy task goes first and is 3 late. The other is 5 late, at half the weight.
  const tasks = [taskOn([0], 2, { lateWeight: 2 ** 39 }), taskOn([0], 3, { lateWeight: 2 ** 40 })];
  const form = formOf({
    horizon: 50,
    tasks,
    resources: [machine()],
    objectives: [{ ...NO_GOAL, maxTardiness: 1 }, MAKESPAN],
  });
  expect(solve(form)).toMatchObject({ isProven: true, score: [3 * 2 ** 40, 5] });
});

test("solves a form with no tasks", () => {
  expect(solve(formOf({}))).toMatchObject({ isProven: true, score: [0] });
});

test("proves its optimum from an injected schedule whose twins are out of order", () => {
  // Two at a time, so seven tasks take four turns.
  const tasks = times(7, (task) => taskOn([0], 3, { twin: task - 1 }));
  const form = formOf({ tasks, resources: [{ ...machine(), kind: POOL, capacity: 2 }] });
  const engine = loadEngine(base64, form);
  engine.inject(Float64Array.from([...times(7, (task) => [0, 18 - 3 * task, 21 - 3 * task]).flat(), 21]));
  expect(runEngine(engine, form, 1e6)).toMatchObject({ isProven: true, score: [12] });
});

describe("the root bound", () => {
  const rootBound = (form: Tasks) => {
    const engine = loadEngine(base64, form);
    while (engine.bound()[0] === -Infinity) engine.step(1);
    return engine.bound()[0];
  };

  test("counts a machine's work between the least head and the least tail", () => {
    const tasks = [taskOn([], 4), taskOn([0], 10), taskOn([0], 10), taskOn([], 3)];
    const precedences = [link(0, 1), link(0, 2), link(1, 3), link(2, 3)];
    expect(rootBound(formOf({ tasks, precedences, resources: [machine()] }))).toBe(27);
  });

  test("counts tasks that exclude each other on different machines", () => {
    const tasks = [taskOn([0, 1], 2), taskOn([1, 2], 3), taskOn([2, 0], 4)];
    expect(rootBound(formOf({ tasks, resources: times(3, machine) }))).toBe(9);
  });

  test("shares work among the machines that tasks choose from", () => {
    const either = () => ({ ...taskOn([0], 4), modes: [...taskOn([0], 4).modes, ...taskOn([1], 5).modes] });
    expect(rootBound(formOf({ tasks: times(5, either), resources: times(2, machine) }))).toBe(10);
  });

  test("counts the queue of a machine in the flow time", () => {
    const objectives = [{ ...NO_GOAL, flowTime: 1 }, MAKESPAN];
    const tasks = [3, 1, 2].map((duration) => taskOn([0], duration));
    expect(rootBound(formOf({ tasks, resources: [machine()], objectives }))).toBe(1 + 3 + 6);
  });

  test("is all that is done for 40,000 tasks", () => {
    const form = formOf({
      tasks: times(40_000, (task) => taskOn([task % 100], 2)),
      resources: times(100, machine),
    });
    expect(solve(form, 2e7)).toMatchObject({ score: undefined, bound: [800] });
  });
});

test("proves a job shop of 8 jobs on 8 machines, to one optimum on every lane", () => {
  const form = jobShop(1, 8, 8);
  const [first, second] = [0, 1].map((lane) => runEngine(loadEngine(base64, form, lane, lane), form, 5e7));
  expect([first.isProven, second.isProven]).toEqual([true, true]);
  expect(first.score).toEqual(second.score);
});

test("places a blocking shop that is too large to encode whole, and improves it in neighbourhoods", () => {
  const form = jobShop(2, 150, 10, { isBlocking: true });
  const engine = loadEngine(base64, form);
  const first = runEngine(engine, form, 4e7);
  const later = runEngine(engine, form, 4e7);
  expect(later.score[0]).toBeLessThan(first.score[0]);
});
