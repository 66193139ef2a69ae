import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { BaselineLoop } from "../../bench/baseline.js";
import { compare, entriesIn } from "../../bench/compare.js";
import { CONTESTS } from "../../bench/contests.js";
import { BOOKCASE, productionLines } from "../../bench/models.js";
import { OURS, parseSolver } from "../../bench/solver.js";
import { comparisonTable } from "../../bench/tables.js";
import { Workbench } from "../../bench/workbench.js";
import { compile } from "../../src/compile/flows/compile.js";
import { check, parseConfig, parseModel } from "../../src/index.js";
import { finish } from "../../src/run/steps.js";

test("the baseline loop makes a valid schedule of the length asked for", () => {
  const model = parseConfig(productionLines(20));
  const trace = new BaselineLoop(finish(compile(model)).problem).run(400);
  const launches = Array.from({ length: 400 }, (_, batch) => {
    const [cycle, process, count] = trace.subarray(3 * batch);
    return { cycle, process: model.processes[process].name, count };
  });
  expect(check(model, launches).valid).toBe(true);
});

test("solvers are compared by what the checker finds in their logs", async () => {
  const workbench = new Workbench(tmpdir());
  onTestFinished(() => workbench.remove());
  mkdirSync(workbench.path("configs"));
  writeFileSync(workbench.path("configs/bookcase"), BOOKCASE);
  writeFileSync(workbench.path("configs/notes"), "not a config");
  const peers = [
    "prints=sh -c 'echo 0:cut_side' {file}",
    "cheats=sh -c 'echo 0:assemble > {log}' {file}",
    "babbles=echo {file}",
    "fails=false {file} {seconds}",
  ].map(parseSolver);
  const skipped = [];
  const entries = entriesIn(workbench.path("configs"), (note) => skipped.push(note));
  const [{ outcomes }] = await compare(entries, [OURS, ...peers], 5, workbench);
  expect(outcomes).toMatchObject([
    { solver: "stock", valid: true, goals: [1], end: 40 },
    { solver: "prints", valid: true, goals: [0], end: 12 },
    { solver: "cheats", valid: false, problem: "stock insufficient at cycle 0" },
    { solver: "babbles", valid: false, problem: "unreadable log at line 1" },
    { solver: "fails", valid: false, problem: "no schedule (exit 1)" },
  ]);
  expect(skipped).toEqual([expect.stringContaining("notes is left out")]);
});

test("the generated models are valid, and solvers get the model that the checker has", () => {
  for (const { content, model } of Object.values(CONTESTS).flatMap((entries) => entries())) {
    const { processes, goals, horizon } = parseModel(content);
    expect([processes.length, goals, horizon]).toEqual([model.processes.length, model.goals, model.horizon]);
  }
});

test("a comparison shows the distance from the best known, or why there is no schedule", () => {
  const cost = { seconds: 5, megabytes: 80 };
  const outcomes = [
    { goals: [102], end: 102, ...cost },
    { problem: "timed out", ...cost },
  ];
  const table = comparisonTable([{ model: "shop", best: 100, outcomes }], ["ours", "theirs"]);
  expect(table).toMatch(/shop +\| 100 +\| 102 \(\+2\.0%\) \| 5\.0 \| 80 +\| timed out/);
});
