import { describe, expect, it } from "vitest";
import { finish } from "../../../src/run/steps.js";
import { recognise } from "../../../src/solve/project/recognise.js";
import { BUDGET, RENEWABLE, STORAGE } from "../../../src/wasm/project.js";
import { load } from "./support.js";

/** By the name of each task's processes: the names of its predecessors. */
function outline(config) {
  const { model, problem } = load(config);
  const { project, goals } = finish(recognise(problem));
  const nameOf = ({ modes }) =>
    modes
      .map(({ process }) => model.processes[process]?.name ?? "skip")
      .sort()
      .join("|");
  const links = project.tasks.map((task) => [
    nameOf(task),
    task.predecessors.map((at) => nameOf(project.tasks[at])).sort(),
  ]);
  return { links: Object.fromEntries(links), resources: project.resources, goals };
}

describe("recognise", () => {
  it("reads one stock for each link and a single final goal", () => {
    const { links, resources, goals } = outline(`plot:1;crew:3
      dig:(plot:1;crew:2):(for_walls:1;for_drains:1;crew:2):3
      walls:(for_walls:1;crew:2):(walled:1;crew:2):5
      drains:(for_drains:1;crew:1):(drained:1;crew:1):2
      roof:(walled:1;drained:1):(house:1):4
      optimize:(time;house)`);
    expect(links).toEqual({ dig: [], walls: ["dig"], drains: ["dig"], roof: ["drains", "walls"] });
    expect(resources).toEqual([{ kind: RENEWABLE, capacity: 3 }]);
    expect(goals).toEqual([1]);
  });

  it("reads a stock that one task makes for several, and a tool that has to be built first", () => {
    const { links, resources } = outline(`a:1;b:1;c:1
      prepare:(a:1):(ready:2;crane:1):1
      left:(b:1;ready:1;crane:1):(side:1;crane:1):2
      right:(c:1;ready:1;crane:1):(side:1;crane:1):2
      join:(side:2):(bridge:1):1
      optimize:(bridge)`);
    expect(new Set(links.left)).toEqual(new Set(["prepare"]));
    expect(links.join).toEqual(["left", "right"]);
    expect(resources).toEqual([{ kind: RENEWABLE, capacity: 1 }]);
  });

  it("takes processes that share a token for modes, and tells the kinds of resource apart", () => {
    const { links, resources } = outline(`order:1;cash:9;tank:2
      buy:(order:1;cash:6):(part:1):1
      make:(order:1;cash:2;tank:2):(part:1;tank:1):4
      fit:(part:1;cash:3;tank:1):(fitted:1):1
      ship:(fitted:1;cash:1):(sold:1):1
      fly:(fitted:1;cash:0):(sold:1):3
      optimize:(sold)`);
    expect(links).toEqual({ "buy|make": [], fit: ["buy|make"], "fly|ship": ["fit"] });
    expect(resources.map(({ kind }) => kind)).toEqual([BUDGET, STORAGE]);
  });

  it("keeps the modes that serve a later goal best", () => {
    const { links, goals } = outline(`order:1;cash:9
      quick:(order:1;cash:5):(made:1):1
      cheap:(order:1;cash:2):(made:1):7
      optimize:(made;cash)`);
    expect(links).toEqual({ cheap: [] });
    expect(goals).toEqual([1, 7]);
  });

  it.each([
    ["a process can run twice", "a:1;b:2\np:(a:1):(x:1):1\nq:(b:1):(x:1):1\noptimize:(x)"],
    [
      "a loop renews its token",
      "a:1;s:1\np:(s:1):(b:1):1\nq:(a:1):(b:1):1\nr:(b:1):(a:1;x:1):1\noptimize:(x)",
    ],
    ["a process needs nothing", "a:1\np:(a:1):(x:1):1\nq:():(x:1):1\noptimize:(x)"],
    ["tasks wait for each other", "a:1;b:1\np:(a:1;y:1):(z:1;x:1):1\nq:(b:1;z:1):(y:1;x:1):1\noptimize:(x)"],
    [
      "the budget cannot cover every task",
      "a:1;b:1;c:5\np:(a:1;c:2):(x:1):1\nq:(b:1;c:2):(y:1):1\nr:(x:1;y:1;c:2):(z:1):1\noptimize:(z)",
    ],
    ["a needed task costs goal stock", "a:1;c:3\np:(a:1;c:1):(x:1):1\nq:(x:1):(c:5):1\noptimize:(c)"],
    ["a standstill can come early", "a:1;b:1;c:3\np:(a:1;c:3):(c:3):9\nq:(b:1;c:1):():1\noptimize:(time)"],
  ])("refuses a config in which %s", (_, config) => {
    expect(finish(recognise(load(config).problem))).toBeUndefined();
  });
});
