import { describe, expect, test } from "vitest";
import { compileTasks } from "../../src/compile/tasks/compile.js";
import { MACHINE, POOL } from "../../src/compile/tasks/form.js";
import { parseConfig } from "../../src/index.js";
import { finish } from "../../src/run/steps.js";
import { daily, plan, range, settingFor } from "../solve/plan/plans.js";

const compiled = (model, options) => finish(compileTasks(settingFor(model), options));

/** By the names of each task's processes: those of its predecessors. */
function outline(config) {
  const { form, tasks, levels } = compiled(parseConfig(config), { aims: true });
  const nameOf = (task) =>
    tasks[task].modes
      .map(({ recipe }) => recipe.process.name)
      .sort()
      .join("|");
  const before = (task) => [
    ...new Set(form.precedences.filter(({ after }) => after === task).map((link) => nameOf(link.before))),
  ];
  return {
    links: Object.fromEntries(tasks.map((_, task) => [nameOf(task), before(task).sort()])),
    form,
    levels,
  };
}

describe("stocks", () => {
  test("become precedences and a pool", () => {
    const { links, form } = outline(`plot:1;crew:3
      dig:(plot:1;crew:2):(for_walls:1;for_drains:1;crew:2):3
      walls:(for_walls:1;crew:2):(walled:1;crew:2):5
      drains:(for_drains:1;crew:1):(drained:1;crew:1):2
      roof:(walled:1;drained:1):(house:1):4
      optimize:(time;house)`);
    expect(links).toEqual({ dig: [], walls: ["dig"], drains: ["dig"], roof: ["drains", "walls"] });
    expect(form).toMatchObject({
      resources: [{ kind: POOL, capacity: 3 }],
      reservoirs: [],
      conditions: [],
      horizon: 14,
    });
  });

  test("become a machine when a tool has to be built first", () => {
    const { links, form } = outline(`a:1;b:1;c:1
      prepare:(a:1):(ready:2;crane:1):1
      left:(b:1;ready:1;crane:1):(side:1;crane:1):2
      right:(c:1;ready:1;crane:1):(side:1;crane:1):2
      join:(side:2):(bridge:1):1
      optimize:(bridge)`);
    expect(links).toMatchObject({ left: ["prepare"], join: ["left", "right"] });
    expect(form.resources).toMatchObject([{ kind: MACHINE }]);
  });

  test("become modes when processes share a token, and else a budget or a reservoir", () => {
    const { links, form } = outline(`order:1;cash:9;tank:2
      buy:(order:1;cash:6):(part:1):1
      make:(order:1;cash:2;tank:2):(part:1;tank:1):4
      fit:(part:1;cash:3;tank:1):(fitted:1):1
      ship:(fitted:1;cash:1):(sold:1):1
      fly:(fitted:1;cash:0):(sold:1):3
      optimize:(sold)`);
    expect(links).toEqual({ "buy|make": [], fit: ["buy|make"], "fly|ship": ["fit"] });
    expect([form.conditions.length, form.reservoirs.length]).toEqual([1, 1]);
  });

  test("keep the modes that serve a later goal best", () => {
    const { links, levels } = outline(`order:1;cash:9
      quick:(order:1;cash:5):(made:1):1
      cheap:(order:1;cash:2):(made:1):7
      optimize:(made;cash)`);
    expect(links).toEqual({ cheap: [] });
    expect(levels.map(({ constant }) => constant)).toEqual([-1, -7, 0]);
  });
});

describe("calendars", () => {
  const breaksOf = (resources, fields = {}) =>
    compiled(
      plan({
        horizon: 48,
        resources,
        processes: [{ name: "a", delay: 1, runs: 1, uses: resources.map(({ name }) => name), ...fields }],
      }),
    );

  test("join the breaks of all that a launch holds, and keep a handover", () => {
    const { form } = breaksOf([
      { name: "m", shifts: daily(8, 16) },
      {
        name: "w",
        unavailable: [
          { from: 6, to: 10 },
          { from: 12, to: 12 },
        ],
      },
    ]);
    expect(form.calendars[form.tasks[0].modes[0].calendar].slice(0, 3)).toEqual([
      { from: 0, to: 10 },
      { from: 12, to: 12 },
      { from: 16, to: 32 },
    ]);
  });

  test("leave no schedule to a launch that fits in no shift, unless it pauses", () => {
    const resources = [{ name: "m", shifts: daily(8, 16) }];
    expect(breaksOf(resources, { delay: 9 })).toMatchObject({ outside: [Infinity], tasks: [] });
    expect(breaksOf(resources, { delay: 9, pauses: true }).form.tasks).toHaveLength(1);
  });
});

describe("the horizon", () => {
  const task = (name) => ({ name, delay: 2, runs: 1 });

  test("has room for every lag", () => {
    const constraints = [{ kind: "precedence", before: "a", after: "b", lag: 100 }];
    expect(compiled(plan({ processes: ["a", "b"].map(task), constraints }))).toMatchObject({
      form: { horizon: 104 },
      outside: [Infinity],
    });
  });

  test("proves nothing past itself where waiting may be needed without limit", () => {
    const terms = [{ start: "a" }, { start: "b", weight: -1000 }];
    const model = plan({ processes: ["a", "b"].map(task), constraints: [{ kind: "linear", terms, min: 0 }] });
    const { form, outside } = compiled(model);
    expect(outside).toEqual([form.horizon + 1]);
  });
});

test("too many ways to pick are refused with their place", () => {
  const crew = range(30).map((at) => `w${at}`);
  const model = plan({
    resources: crew,
    processes: [{ name: "lift", delay: 1, runs: 1, uses: [{ from: crew, count: 10 }] }],
  });
  expect(compiled(model)).toMatchObject({ path: "processes[0].uses" });
});
