import { describe, expect, test } from "vitest";
import { listInstances } from "../../../src/formats/parse-model.js";
import { check, parseModel } from "../../../src/index.js";
import { faultOf } from "../fault-of.js";
import { FJS, JOBSHOP } from "../samples.js";
import { launchesAt, read } from "./read.js";

/** Each operation as `name machine duration`. */
const operations = (text, options) =>
  parseModel(text, options).processes.map(
    ({ name, needs, delay }) =>
      `${name} ${needs.find(({ stock }) => /^machine/.test(stock))?.stock} ${delay}`,
  );

const PAIRS = "2 3\n1 13 2 14 3 15\n1 21 2 22 3 23\n";
const MACHINE_ROWS = "2 3\n13 21\n14 22\n15 23\n";
const JOB_ROWS = "2 3\n13 14 15\n21 22 23\n";
const TAILLARD_FLOW = `number of jobs, number of machines, initial seed, upper bound and lower bound :
  2  3  873654221  87  79
processing times :
13 21\n14 22\n15 23\n`;
const TAILLARD_JOB = `Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound
 2 2 11 22 6 6
Times\n3 2\n4 1\nMachines\n1 2\n2 1\n`;
const TAILLARD_OPEN = TAILLARD_JOB.replace("Times\n", "processing times :\n").replace(
  "Machines\n",
  "machines :\n",
);

describe("job shops", () => {
  test.each(["", " -1 -1", " -1"])("jobs may differ in length and revisit a machine, ended by %j", (end) => {
    expect(operations(`2 2\n0 4 1 2 0 1${end}\n1 3${end}\n`)).toEqual([
      "job1_op1 machine0 4",
      "job1_op2 machine1 2",
      "job1_op3 machine0 1",
      "job2_op1 machine1 3",
    ]);
  });

  test.each([TAILLARD_JOB, "2 2\n3 2\n4 1\n1 2\n2 1\n"])("times and machines may be two tables", (text) => {
    expect(read(text)).toEqual(read("2 2\n1 3 2 2\n2 4 1 1\n"));
  });

  test("one short line among whole ones is pointed out", () => {
    expect(read("4 2\n0 3 1 2\n1 4 0 1\n1 2 0 2\n0 5\n").warnings).toEqual([
      "the job on line 5 has 1 operation, and every other job has 2",
    ]);
  });
});

describe("flow shops", () => {
  test.each([MACHINE_ROWS, JOB_ROWS, PAIRS, TAILLARD_FLOW])("every layout gives the same chains", (text) => {
    const { model, problem, size, warnings } = read(text, { format: "flowshop" });
    expect([problem, size, warnings]).toEqual(["flow shop", "2 jobs, 3 machines", []]);
    expect(model).toEqual(parseModel(PAIRS, { format: "jobshop" }));
  });

  test("a square matrix has a row for each machine", () => {
    expect(operations("2 2\n5 6\n7 8\n", { format: "flowshop" })[1]).toBe("job1_op2 machine2 7");
  });

  test("a job overtakes another only if the shop is not a permutation flow shop", () => {
    const overtaking = launchesAt({ job1_op1: 0, job2_op1: 5, job2_op2: 11, job1_op2: 19 });
    const inOrder = launchesAt({ job1_op1: 0, job2_op1: 5, job1_op2: 5, job2_op2: 12 });
    const isValid = (format, launches) => check(parseModel("2 2\n5 6\n7 8\n", { format }), launches).valid;
    expect(isValid("flowshop", overtaking)).toBe(true);
    expect(isValid("permutation-flowshop", overtaking)).toBe(false);
    expect(isValid("permutation-flowshop", inOrder)).toBe(true);
  });
});

describe("open shops", () => {
  test("a matrix has a row for each job", () => {
    expect(parseModel(JOB_ROWS, { format: "openshop" })).toEqual(parseModel(PAIRS, { format: "openshop" }));
  });

  test("Taillard's headings tell one from a job shop", () => {
    expect(read(TAILLARD_OPEN)).toMatchObject({ format: "openshop", warnings: [] });
    expect(operations(TAILLARD_OPEN)).toEqual(operations(TAILLARD_JOB));
  });

  test("a job's operations come in any order, but one at a time", () => {
    const model = parseModel("1 2\n5 7\n", { format: "openshop" });
    expect(check(model, launchesAt({ job1_op2: 0, job1_op1: 7 }))).toMatchObject({ valid: true, end: 12 });
    expect(check(model, launchesAt({ job1_op2: 0, job1_op1: 6 })).valid).toBe(false);
  });
});

describe("telling shops apart", () => {
  test.each([
    [MACHINE_ROWS, "the file reads both as flowshop and as permutation-flowshop"],
    [TAILLARD_FLOW, "the file reads both as flowshop and as permutation-flowshop"],
    [`flow shop\n${JOB_ROWS}`, "the file reads both as flowshop and as permutation-flowshop"],
    [JOB_ROWS, "the file reads as openshop and as flowshop and as permutation-flowshop"],
  ])("%j is refused", (text, message) => {
    expect(faultOf(() => parseModel(text))).toMatchObject({
      message,
      hint: expect.stringMatching(/^give --format/),
    });
  });

  test.each([
    [`# An open-shop instance\n${JOB_ROWS}`, undefined, "openshop"],
    [`non-permutation flow shop\n${MACHINE_ROWS}`, undefined, "flowshop"],
    [`PFSP 01\n${MACHINE_ROWS}`, "open-shop.txt", "permutation-flowshop"],
  ])("%j named %j says what it is", (text, file, format) => {
    expect(read(text, { file })).toMatchObject({ format, warnings: [] });
  });

  test("a file's name gives a warning, but chooses no format", () => {
    const file = "sets/open-shop-1.txt";
    expect(read(JOBSHOP, { file }).warnings).toEqual([expect.stringMatching(/name suggests.*openshop$/)]);
    expect(faultOf(() => parseModel(JOB_ROWS, { file })).message).toMatch(/^the file reads as openshop and/);
  });

  test.each([
    [PAIRS, undefined, "jobshop", /same route.*--format permutation-flowshop.*--format flowshop/],
    [`open shop\n${PAIRS}`, undefined, "jobshop", /^the title suggests.*--format openshop$/],
    [TAILLARD_OPEN, "jobshop", "jobshop", /"processing times" suggests.*--format openshop$/],
    [`permutation flow shop\n${PAIRS}`, "flowshop", "flowshop", /--format permutation-flowshop$/],
    ["1 4\n1 1 2 3\n", undefined, "fjs", /^the file also reads with --format openshop or/],
  ])("%j with format %j is a %s, with a warning", (text, given, format, warning) => {
    expect(read(text, { format: given })).toMatchObject({
      format,
      warnings: [expect.stringMatching(warning)],
    });
  });

  test.each([
    [JOBSHOP, "flowshop", "job 2 does not visit the machines in the order of job 1", "--format jobshop"],
    [MACHINE_ROWS, "jobshop", "the machine is 13", "--format flowshop or --format permutation-flowshop"],
    [FJS, "patterson", 'unexpected "1.33" at the end of the line', "--format fjs"],
  ])("%j as %s fails, and the hint names the format that fits", (text, format, message, flags) => {
    const fault = faultOf(() => parseModel(text, { format }));
    expect([fault.message, fault.hint.split("the file does read with ")[1]]).toEqual([message, flags]);
  });

  test.each([
    [TAILLARD_FLOW.replace("14 22", "14"), "flowshop", 5, "the duration is missing"],
    [TAILLARD_FLOW.replace("15 23\n", ""), "flowshop", 5, "the file ends before machine 3 of 3"],
    [TAILLARD_JOB.replace("\n2 1\n", "\n3 1\n"), undefined, 8, "the machine is 3"],
    [JOB_ROWS.replace("22", "2x"), undefined, 3, 'the duration "2x" is not a number'],
    ["1 2\n0 3 -1 -1 1 2\n", "jobshop", 2, 'unexpected "1" after the last of 1 jobs'],
  ])("damage in %j is located", (text, format, line, message) => {
    expect(faultOf(() => parseModel(text, { format }))).toMatchObject({ line, message });
  });
});

describe("files of several instances", () => {
  const rule = " +++++++++\n";
  const preface = `A set of job shop instances.\n${"Cited: 1988, in a paper on flow shops\n".repeat(12)}`;
  const LIBRARY = `${preface}${rule} instance one\n${rule} A 2x2 instance\n${JOBSHOP}${rule} instance two\n${rule}1 2\n1 4 0 2\n++++ EOF ++++\n`;

  test("one has to be chosen", () => {
    expect(listInstances(LIBRARY)).toEqual(["one", "two"]);
    expect(faultOf(() => parseModel(LIBRARY))).toMatchObject({
      message: "the file holds 2 instances: one, two",
      hint: expect.stringContaining("--instance"),
    });
  });

  test.each(["two", "TWO", "2"])("%j picks by name or position", (instance) => {
    expect(read(LIBRARY, { instance })).toEqual(read("1 2\n1 4 0 2\n"));
  });

  test("Taillard's are known by position", () => {
    const text = TAILLARD_FLOW + TAILLARD_FLOW.replace("13 21", "99 21");
    expect(listInstances(text)).toEqual(["1", "2"]);
    expect(operations(text, { format: "flowshop", instance: "2" })[0]).toBe("job1_op1 machine1 99");
  });

  test.each(["\n", "\r\n", "\r"])("an error has its line in the whole file, with %j", (end) => {
    const text = LIBRARY.replace("\n1 4 0 2", "\n1 4 0 x").replaceAll("\n", end);
    expect(faultOf(() => parseModel(text, { instance: "two" }))).toMatchObject({ line: 25, column: 7 });
    expect(parseModel(text, { instance: "one" })).toEqual(parseModel(JOBSHOP));
  });

  test("an instance with a damaged first line is still listed, and leaves the others as they are", () => {
    const text = "instance a\nx 2\n0 1 1 y\ninstance b\n1 2\n1 4 0 2\n";
    expect(listInstances(text)).toEqual(["a", "b"]);
  });

  test.each([
    [LIBRARY, "twoo", 'did you mean "two"?'],
    [LIBRARY, "3", "it holds one, two"],
    [JOBSHOP, "two", "it holds one model, so leave out --instance"],
    [LIBRARY.replace("instance two", "instance one"), "one", "give --instance the position of one, from 1"],
  ])("a wrong choice is refused (%#)", (text, instance, hint) => {
    expect(faultOf(() => parseModel(text, { instance })).hint).toBe(hint);
  });
});

test.each([
  ["2 2\n2\n0 3 1 2\n0 4 1 1\n", "a distributed flow shop"],
  ["3 2 2\n0 1\n1 2\n1 0 4\n1 1 5\n2 0 1 1 1\n", "a flexible shop with a list of precedence arcs"],
  ["2 1 1\n4 9\n3 1 2 0 1 2\n0 0 0 0 0\n", "a project that consumes and produces stocks"],
  ["1 2 3\n1 1 1 2 1 5 3 6\n", "a flexible job shop with workers"],
  ["26 24 79 46 32 35 73 74\n35 52 36 69 85 95 14 78\n", "a list of numbers without counts"],
  ["1\n2\n20 4 5\n6 1 15\n", "OR-Library's single-machine problems with a common due date"],
  [
    "Problem Instance: 1\nProblem Size: 60\nBegin Generator Parameters\n",
    "a single-machine problem with set-ups",
  ],
  ["NAME : a\nDIMENSION : 1\nNODE_COORD_SECTION\n1 0 0\n", "a routing problem"],
  ["p cnf 2 1\n1 -2 0\n", "a satisfiability problem"],
  ["p edge 2 1\nv 1 14\nv 2 4\ne 1 2\n", "a graph with weights"],
  ["1 1 0 0\n0 1 1 1 [0 0]\n1 2 1 2 [3 4]\n2 1 0\n", "a multi-mode project with time lags"],
])("%j is said to look like %s", (text, kind) => {
  expect(faultOf(() => parseModel(text)).message).toContain(`the file looks like ${kind}`);
});
