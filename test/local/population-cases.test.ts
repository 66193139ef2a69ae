import { describe, expect, it } from "vitest";
import { IN_MODE, MAX_TIME, RUNS, type Tasks } from "../../src/compile/tasks/form.js";
import { Draw } from "../cp/support/draw.js";
import { violation } from "../cp/support/validate.js";
import { formOf, goal, link, mode, resource, search, start, task } from "./population-support.js";

function bestScore(form: Tasks, work = 3e5) {
  const best = search(form, work).at(-1);
  if (best) expect(violation(form, best)).toBeUndefined();
  return best?.score;
}

/** Three pools, and a few precedences between near tasks. */
function project(count: number, scale = 1): Tasks {
  const draw = new Draw(7, []);
  const tasks = draw.list(count, () =>
    task([
      mode(
        scale * draw.int(1, 40),
        draw.list(3, () => draw.int(0, 8)),
      ),
    ]),
  );
  const precedences = draw.list(count - 8, (before) => link(before, before + draw.int(1, 8)));
  return formOf(tasks, { precedences, resources: draw.list(3, () => resource(14)) });
}

const flow = (takes: number, gives: number) => ({ flows: [{ reservoir: 0, takes, gives }] });

describe("the population search on hand-worked forms", () => {
  it("takes a form with no tasks", () => {
    expect(bestScore(formOf([]))).toEqual([0]);
  });

  it("holds a producer back until its buffer has room", () => {
    // The buffer holds one load. The consumers run 1-6, 6-11 and 11-16, so the loads come at 1, 2 and 6.
    const producers = [0, 1, 2].map(() => task([mode(1, [1, 0], flow(0, 2))]));
    const consumers = [0, 1, 2].map(() => task([mode(5, [0, 1], flow(2, 0))]));
    const reservoirs = [{ initial: 0, min: 0, max: 2, changes: [] }];
    const form = formOf([...consumers, ...producers], { resources: [resource(1), resource(1)], reservoirs });
    expect(bestScore(form)).toEqual([16]);
  });

  it("waits for a delivery, and makes what an order takes in time", () => {
    // The order takes the 3 that are made by cycle 4. The consumer has to wait for the delivery at 10.
    const changes = [
      { cycle: 4, quantity: -3 },
      { cycle: 10, quantity: 2 },
    ];
    const tasks = [task([mode(2, [1], flow(2, 0))]), task([mode(4, [1], flow(0, 3))])];
    const reservoirs = [{ initial: 0, min: 0, max: Infinity, changes }];
    expect(bestScore(formOf(tasks, { resources: [resource(1)], reservoirs }))).toEqual([12]);
  });

  it("keeps a workload limit by running across the end of its interval", () => {
    // Two of the five cycles may lie before cycle 10.
    const workloads = [{ from: 0, to: 10, min: -Infinity, max: 2 }];
    expect(bestScore(formOf([task([mode(5, [1])])], { resources: [resource(1, { workloads })] }))).toEqual([
      13,
    ]);
  });

  it("pauses over a break, and starts late enough for a lag between ends", () => {
    // The second must end at 9 or later. With a break from 6 to 8 and three cycles of work, it starts at 4.
    const tasks = [task([mode(5, [])]), task([mode(3, [1], { pauses: true, calendar: 0 })])];
    const form = formOf(tasks, {
      resources: [resource(1, { calendar: 0 })],
      calendars: [[{ from: 6, to: 8 }]],
      precedences: [link(0, 1, { toEnd: true, lag: 4 })],
    });
    expect(search(form, 1e4).at(-1)?.runs[1]).toEqual({ mode: 0, start: 4, end: 9 });
  });

  it("spends a budget on the tasks of the longest path", () => {
    // Twenty tasks in a chain and forty beside it take 3 cycles, or 1 at a price. Twenty can be paid for.
    const tasks = Array.from({ length: 60 }, () => task([mode(3, []), mode(1, [])]));
    const terms = tasks.map((_, index) => ({ kind: IN_MODE, index, mode: 1, weight: 1 }));
    const form = formOf(tasks, {
      precedences: Array.from({ length: 19 }, (_, before) => link(before, before + 1)),
      conditions: [{ terms, min: -Infinity, max: 20, isRequired: true }],
    });
    expect(bestScore(form, 2e6)).toEqual([20]);
  });

  it("fills a horizon with the optional tasks that gain most", () => {
    // In ten cycles the two of five gain 12. The one of six and the one of four gain 11.
    const tasks = [6, 5, 5, 4].map((duration) => task([mode(duration, [1])], { isOptional: true }));
    const terms = [9, 6, 6, 2].map((gain, index) => ({ kind: RUNS, index, mode: 0, weight: -gain }));
    const objectives = [goal({ terms }), goal({ makespan: 1 })];
    expect(bestScore(formOf(tasks, { horizon: 10, resources: [resource(1)], objectives }))).toEqual([
      -12, 10,
    ]);
  });

  it("reaches the last cycle that a form can have, and never passes it", () => {
    const halves = (count: number) =>
      formOf(
        Array.from({ length: count }, () => task([mode(MAX_TIME / 2, [1])])),
        { resources: [resource(1)] },
      );
    expect(bestScore(halves(2))).toEqual([MAX_TIME]);
    expect(bestScore(halves(20))).toBeUndefined();
  });
});

describe("the population search on projects", () => {
  const plain = project(60);

  it("finds the same schedule under a weight, a nearer horizon or deadlines that never bind", () => {
    const runsOf = (form: Tasks, work: number) => search(form, work).map(({ runs }) => runs);
    const expected = runsOf(plain, 2e6);
    expect(expected.length).toBeGreaterThan(2);
    const tasks = plain.tasks.map((task) => ({ ...task, latestEnd: 1e6 }));
    for (const change of [{ objectives: [goal({ makespan: 2 })] }, { horizon: 5000 }, { tasks }]) {
      expect(runsOf({ ...plain, ...change }, 2.2e6)).toContainEqual(expected.at(-1));
    }
  });

  it("builds the same first schedule on step profiles as on the grid", () => {
    const [small] = search(plain, 1e4);
    const [large] = search(project(60, 1000), 1e4);
    expect(large.runs.map((run) => run?.start)).toEqual(small.runs.map((run) => run && 1000 * run.start));
  });

  it("reports nothing that an injected schedule beats", () => {
    const good = search(plain, 1e7).at(-1);
    if (!good) throw new Error("no schedule");
    const engine = start(plain, 2);
    const flat = good.runs.flatMap((run) => (run ? [run.mode, run.start, run.end] : []));
    engine.inject(Float64Array.from([...flat, ...good.score]));
    for (const found of search(plain, 2e6, engine)) expect(found.score[0]).toBeLessThan(good.score[0]);
    expect(search(plain, 1e5, start(plain, 2))[0].score[0]).toBeGreaterThan(good.score[0]);
  });

  it("gives a first schedule for work that grows in line with the tasks", () => {
    for (const count of [2000, 20_000]) {
      const form = { ...project(count), precedences: [] };
      expect(search(form, 300 * count).length, `${count} tasks`).toBeGreaterThan(0);
    }
  });
});
