import { mkdirSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BestValues } from "../../src/cli/bench/best-values.js";
import { faultOf } from "../formats/fault-of.js";
import { DIMACS, JOBSHOP, PSPLIB } from "../formats/samples.js";
import { BAKERY, folder, HEN } from "./stock.js";

const FAST = "--workers 1 --work 1e7";
const figures = ({ rows }) =>
  rows.map(({ name, status, value, bound, gap }) => [name, status, value, bound, gap]);

function set(files, others = {}) {
  const place = folder(others);
  mkdirSync(place.path("set/more"), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(place.path(`set/${name}`), text);
  return place;
}

test("a folder's models are solved in order, and compared with the best known", () => {
  const { stock, read, list } = set(
    {
      "s10.jss": JOBSHOP,
      "s2.sm": PSPLIB,
      "more/ring.col": DIMACS,
      bakery: BAKERY,
      "two.txt": `instance a\n1 2\n0 3 1 2\ninstance b\n${JOBSHOP}`,
      "README.txt": "Not a model.",
      "s10.log": "0:job1_op1",
      "s10.json": '{ "version": 1, "status": "optimal", "stopReason": "proven" }',
    },
    { "best.csv": "name,best\ns10,6\nS2.sm,4\nbakery,8\nb,5..8\n" },
  );
  const { status, stdout, stderr } = stock(`bench set ${FAST} --best best.csv --json set/table.json`);
  const table = JSON.parse(read("set/table.json"));
  expect(figures(table)).toEqual([
    ["set/bakery", "optimal", 6, 6, 0.25],
    ["set/more/ring.col", "optimal", 3, 3, null],
    ["set/s2.sm", "optimal", 5, 5, 0.25],
    ["set/s10.jss", "optimal", 6, 6, 0],
    ["set/two.txt:a", "optimal", 5, 5, null],
    ["set/two.txt:b", "optimal", 6, 6, -0.25],
  ]);
  expect(stdout).toMatch(/^4\/6 +set\/s10.jss +6 +6 +6 +0.00% +[\d.]+ +optimal$/m);
  expect(stdout).toContain("Models: 6 (6 optimal)\nMean gap: 6.25% over 4 (1 at the best known, 1 better)\n");
  expect(stderr).toContain("Warning: --best has no value for set/more/ring.col and 1 more\n");
  expect(stderr).toContain("Warning: set/s2.sm: optimal contradicts the best known, 4\n");
  expect([status, list()]).toEqual([0, ["best.csv", "set"]]);
  expect(JSON.parse(stock(`bench set ${FAST} --json -`).stdout).rows).toHaveLength(6);
});

test("a bad file is reported, and the rest are solved", () => {
  const { stock, read } = folder({ "=bad.jss": "2 2\n0 x\n", good: JOBSHOP });
  const { status, stderr } = stock(`bench =bad.jss missing good ${FAST} --csv table.csv`);
  expect(stderr).toContain('Error: =bad.jss: line 2: the duration "x" is not a number');
  expect(read("table.csv").split("\r\n")).toEqual([
    "\ufeffname,status,value,bound,best,gap,seconds,message",
    expect.stringMatching(/^'=bad.jss,error,,,,,0,"line 2: the duration ""x"" /),
    "missing,error,,,,,0,cannot read missing: no such file or folder",
    expect.stringMatching(/^good,optimal,6,6,,,[\d.]+,$/),
    "",
  ]);
  expect(status).toBe(2);
});

test("a proof that there is no schedule is an answer", () => {
  const { status, stdout } = folder({ shop: JOBSHOP }).stock(`bench shop --horizon 5 ${FAST} --json -`);
  expect([status, figures(JSON.parse(stdout))]).toEqual([0, [["shop", "infeasible", null, null, null]]]);
});

test.each(["--csv shop", "--best best --json best", "--csv out --json out"])("%s is refused", (options) => {
  const { stock, read, list } = folder({ shop: JOBSHOP, best: "shop,6" });
  expect(stock(`bench shop ${options}`).status).toBe(2);
  expect([read("shop"), read("best"), list().length]).toEqual([JOBSHOP, "shop,6", 2]);
});

test("Ctrl-C keeps the rows so far", async () => {
  // No search proves the best order of 30 jobs on 30 machines in a minute.
  const job = (j) =>
    Array.from(
      { length: 30 },
      (_, k) => `${(k * [7, 11, 13][j % 3] + j) % 30} ${1 + ((j * 31 + k * k * 17) % 97)}`,
    );
  const hard = `30 30\n${Array.from({ length: 30 }, (_, j) => job(j).join(" ")).join("\n")}`;
  const { start, read } = folder({ "easy.sm": PSPLIB, hard, hen: HEN });
  const { child, ended, stderr } = start("bench easy.sm hard hen --seconds 50 --workers 1 --json table.json");
  await expect.poll(stderr, { timeout: 40_000 }).toContain("Read as: job shop");
  child.kill("SIGINT");
  expect((await ended).status).toBe(130);
  expect(figures(JSON.parse(read("table.json")))).toEqual([["easy.sm", "optimal", 5, 5, null]]);
});

test.each([
  ["bench", "pain => 6"],
  ["bench 2", "pain => 6"],
  ["--no-log bench 0.5 --horizon 8", "pain => 2"],
  ["bench bench", "Models: 1 (1 optimal)"],
  ["bench shop --seconds 2", "Models: 1 (1 optimal)"],
])("beside a file named bench, `stock %s` prints %j", (args, text) => {
  expect(folder({ bench: BAKERY, shop: JOBSHOP }).stock(`${args} --workers 1`).stdout).toContain(text);
});

describe("a table of best values", () => {
  const bestOf = (text, path = "sets/j10/psp1.sch") => new BestValues(text, "best.csv").of({ path });

  test.each([
    ["psp1,26", 26],
    ["problem, optimum\r\nPSP1.SCH, 24..26\r\n", 26],
    ['Results;;\n\n"Instance";"LB";"UB"\n"psp1";"20";"26,0"\n;;\n', 26],
    ["# best known\npsp1\t..26", 26],
    ["psp1   26", 26],
    ["psp1,2.6E+01", 26],
    ["j20/psp1.sch,9\nj10\\psp1.sch,26\npsp1,7", 26],
    ["psp1,unsat", "infeasible"],
    ["psp2,4\npsp1,", undefined],
  ])("%j gives %s", (text, best) => expect(bestOf(text)).toBe(best));

  test.each([
    ["a,1\nb,1.234", 'the best value "1.234" cannot be read'],
    ["a,1\nb,1,234", "the line has more cells than the first"],
    ["a,1\nA,2", '"A" already has another value'],
  ])("%j is wrong on line 2", (text, message) => {
    expect(faultOf(() => bestOf(text))).toMatchObject({ file: "best.csv", line: 2, message });
  });
});
