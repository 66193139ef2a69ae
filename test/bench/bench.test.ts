import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { BaselineLoop } from "../../bench/baseline.js";
import { compare } from "../../bench/compare.js";
import { BOOKCASE, productionLines } from "../../bench/models.js";
import { OURS, parseSolver } from "../../bench/solver.js";
import { Workbench } from "../../bench/workbench.js";
import { compile } from "../../src/compile/flows/compile.js";
import { check, parseConfig } from "../../src/index.js";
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
  const options = { seconds: 5, workbench, skip: (note) => skipped.push(note) };
  expect(await compare(workbench.path("configs"), [OURS, ...peers], options)).toMatchObject([
    { solver: "stock", valid: true, goals: [1], end: 40 },
    { solver: "prints", valid: true, goals: [0], end: 12 },
    { solver: "cheats", valid: false, problem: "stock insufficient at cycle 0" },
    { solver: "babbles", valid: false, problem: "unreadable log at line 1" },
    { solver: "fails", valid: false, problem: "no log (exit 1)" },
  ]);
  expect(skipped).toEqual([expect.stringContaining("notes is left out")]);
});
