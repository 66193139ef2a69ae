import { expect, test } from "vitest";
import { JOBSHOP } from "../formats/samples.js";
import { BAKERY, folder, HEN } from "./stock.js";

test("a valid trace, under the other spelling", () => {
  const { stock } = folder({ hen: HEN, log: "0:lay\n2:lay\n" });
  expect(stock("-checker hen log")).toMatchObject({
    status: 0,
    stdout: `Evaluating: 0:lay
Evaluating: 2:lay
Trace completed, no error detected.
Stock:
 hen => 1
 egg => 2
Last cycle: 4
`,
  });
});

test("a fault names its launch, its line and what was short", () => {
  const { status, stdout } = folder({ bakery: BAKERY }).stock("check bakery -", {
    input: "0:moudre\n\n2:cuire\n",
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /2:cuire\nError detected\nat 2:cuire stock insufficient\n line 3 of <stdin>: .*farine.*\nStock:/,
  );
});

test("a JSON result's repeats are shown once, and held to --horizon", () => {
  const launches = [{ cycle: 0, process: "lay", count: 1, every: 2, times: 1e9 }];
  const { stock } = folder({ hen: HEN, "r.json": JSON.stringify({ launches }) });
  expect(stock("check hen r.json").stdout).toMatch(
    /^Evaluating: 0:lay, 1000000000 times, every 2 cycles\nTrace/,
  );
  const { status, stdout } = stock("check hen r.json --horizon 9 --quiet");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Error detected\nat 8:lay ends after the horizon\n launches\[0\] of r.json/);
});

test("a line that cannot be read is bad input", () => {
  const { status, stdout, stderr } = folder({ shop: JOBSHOP, log: "0:job1_op1\noops\n" }).stock(
    "check shop log --format jobshop",
  );
  expect([status, stdout]).toEqual([2, "Evaluating: 0:job1_op1\n"]);
  expect(stderr).toMatch(/^Error while parsing `oops`\nlog:2:1: /);
});

test("swapped arguments are pointed out", () => {
  const { status, stderr } = folder({ hen: HEN, log: "0:lay\n" }).stock("check log hen");
  expect(status).toBe(2);
  expect(stderr).toMatch(/swapped.*stock check hen log\n$/);
});

test("-checker may stand after an option", () => {
  const { stdout } = folder({ hen: HEN, log: "0:lay\n" }).stock("--quiet -checker hen log");
  expect(stdout).toMatch(/^Trace completed/);
});

test("a valid plan is told what it achieves", () => {
  const processes = [{ name: "bake", delay: 3, runs: 1, cost: 7, due: 2 }];
  const plan = JSON.stringify({ version: 1, goals: [{ minimize: "cost" }], processes });
  expect(folder({ plan, log: "1:bake\n" }).stock("check plan log")).toMatchObject({
    status: 0,
    stderr: "Goals: cost 7, end 4\nIndicators: cost 7, flow time 4, tardiness 2\n  bake: late by 2\n",
  });
});
