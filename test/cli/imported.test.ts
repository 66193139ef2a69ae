import { expect, test } from "vitest";
import { JOBSHOP, PSPLIB, SAMPLES } from "../formats/samples.js";
import { folder } from "./stock.js";

const SOLVE = "--workers 1 --work 1e7";
const TWO = `instance a\n1 2\n0 3 1 2\ninstance b\n${JOBSHOP}`;

test.each([
  ["jobshop", "job shop (2 jobs, 2 machines)", 6],
  ["permutation-flowshop", "permutation flow shop (4 jobs, 2 machines)", 67],
  ["openshop", "open shop (3 jobs, 3 machines)", 67],
  ["rcpsp-max", "project with time lags (4 jobs, 1 resource)", 5],
  ["oven", "oven scheduling (3 jobs, 1 oven)", 178],
  ["dimacs", "graph colouring (5 vertices, 5 edges)", 3],
])("a %s file is read as %s, solved to %i and checked", (format, reading, value) => {
  const { stock } = folder({ model: SAMPLES[format] });
  const { stdout, stderr } = stock(`model ${SOLVE} --json -`);
  const { status, objectives, end } = JSON.parse(stdout);
  expect([stderr.split("\n")[0], status]).toEqual([`Read as: ${reading}`, "optimal"]);
  expect(format === "oven" ? objectives[0] : end).toBe(value);
  expect(stderr).not.toContain("Warning");
  expect(stock("check model model.log")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(reading),
  });
});

test.each([
  ["a budget that no modes meet", PSPLIB.replace("    3    6", "    3    0"), ""],
  ["a horizon that is too short", JOBSHOP, "--horizon 5"],
])("%s is infeasible, and leaves no log", (_, model, options) => {
  const { stock, list } = folder({ model });
  const { status, stdout } = stock(`model ${SOLVE} --json - ${options}`);
  expect([status, JSON.parse(stdout).status, list()]).toEqual([1, "infeasible", ["model"]]);
});

test("the widest gap still gives a whole schedule", () => {
  expect(JSON.parse(folder({ shop: JOBSHOP }).stock("shop --gap 1 --json -").stdout).goals).toEqual({
    done: 4,
  });
});

test("a log that leaves operations out is invalid", () => {
  expect(folder({ shop: JOBSHOP, log: "0:job1_op1\n" }).stock("check shop log").status).toBe(1);
});

test("every command takes --instance", () => {
  const { stock } = folder({ two: TWO });
  expect(stock("two")).toMatchObject({ status: 2, stderr: expect.stringContaining("2 instances: a, b") });
  expect(stock(`two --instance b ${SOLVE}`).stdout).toContain("done => 4");
  expect(["a", "b"].map((name) => stock(`check two two.log --instance ${name}`).status)).toEqual([1, 0]);
  const { stdout, stderr } = stock("convert two --instance a");
  expect(stdout).toContain(
    '# Note: a config cannot require its tasks: a schedule is whole only if "done" reaches 2.',
  );
  expect(stderr).toMatch(/^Warning: a config cannot require its tasks/m);
});

test("a guessed encoding is one warning", () => {
  const config = Buffer.from("blé:1\nmoudre:(blé:1):(farine:1):1\noptimize:(farine)", "latin1");
  expect(
    folder({ config })
      .stock("config")
      .stderr.match(/^Warning:.*/gm),
  ).toEqual(['Warning: the file is not UTF-8, and was read as Windows-1252: check the "é" on line 1']);
});
