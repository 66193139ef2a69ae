import { describe, expect, test } from "vitest";
import { check, parseModel } from "../../../src/index.js";
import { faultOf } from "../fault-of.js";
import { DIMACS, OVEN, RCPSP_MAX, SAMPLES } from "../samples.js";
import { launchesAt, read } from "./read.js";

describe("projects with time lags", () => {
  test("lags run from start to start", () => {
    const { model, problem, size } = read(RCPSP_MAX);
    expect([problem, size]).toEqual(["project with time lags", "4 jobs, 1 resource"]);
    expect(
      model.constraints.map(({ before, after, from, lag }) => `${before} ${from} ${lag} ${after}`),
    ).toEqual([
      "job0 start 0 job1",
      "job0 start 0 job2",
      "job1 start 1 job2",
      "job1 start 3 job3",
      "job2 start -4 job1",
      "job2 start 2 job3",
    ]);
  });

  test.each([
    [2, false],
    [3, true],
    [4, true],
    [5, false],
  ])("job 2 at cycle %i is valid: %s", (cycle, valid) => {
    const launches = launchesAt({ job0: 0, job1: 0, job2: cycle, job3: 9 }).map((launch) =>
      /[12]/.test(launch.process) ? { ...launch, resources: ["R1"] } : launch,
    );
    expect(check(parseModel(RCPSP_MAX), launches).valid).toBe(valid);
  });

  test("brackets may hold spaces", () => {
    expect(parseModel(RCPSP_MAX.replaceAll("[", "[ ").replaceAll("]", " ]"))).toEqual(parseModel(RCPSP_MAX));
  });
});

describe("ovens", () => {
  const DZN = `% The same problem for MiniZinc; "no batch before" is the last row.
    l=20; a=2; m=1; s=3; n=3; /* counts;
    and tables */ setup_costs=[|1,5,
    |7,0,
    |0,0,|];
    setup_times=[|1,2|3,0|0,0|];
    min_cap=[0]; max_cap=[5]; initState=[1]; m_a_s = [|0,1,8|]; m_a_e = [|0,8,18|];
    eligible_machine = [{1},
    1..1, {1,1}];
    earliest_start=[0,1,0]; latest_end=[6,6,2]; min_time=[3,4,2]; max_time=[5,4,2];
    size=[2,3,1]; attribute=[1,1,2];
    ${OVEN.slice(OVEN.indexOf("mult_"))}`;

  test("an oven is closed between its shifts, and shifts that touch have a handover", () => {
    expect(parseModel(OVEN).resources).toEqual([
      {
        name: "oven1",
        capacity: 5,
        batch: true,
        costPerCycle: 10,
        unavailable: [
          { from: 0, to: 1 },
          { from: 8, to: 8 },
          { from: 18, to: 20 },
        ],
        setups: {
          families: ["attribute1", "attribute2"],
          initial: "attribute1",
          delay: [
            [1, 2],
            [3, 0],
          ],
          cost: [
            [3, 15],
            [21, 0],
          ],
        },
      },
    ]);
  });

  test("a .dzn file reads as its .dat file does", () => {
    expect(read(DZN)).toEqual(read(OVEN));
  });

  test.each([
    [0, 178],
    [2, 184],
  ])("with a weight of %i on set-up times, the objective is %i", (weight, objective) => {
    const model = parseModel(OVEN.replace("setuptimes=0", `setuptimes=${weight}`));
    const launches = launchesAt({ job1: 2, job2: 2, job3: 10 }).map((it) => ({
      ...it,
      resources: ["oven1"],
    }));
    launches[0].duration = 4;
    expect(check(model, launches)).toMatchObject({ valid: true, objectives: [objective] });
  });
});

describe("graphs", () => {
  test("a colouring is a schedule whose end counts the colours", () => {
    const model = parseModel(DIMACS);
    expect(check(model, launchesAt({ v1: 0, v2: 1, v3: 0, v4: 1, v5: 2 }))).toMatchObject({
      valid: true,
      end: 3,
    });
    expect(check(model, launchesAt({ v1: 0, v2: 1, v3: 0, v4: 1, v5: 0 })).valid).toBe(false);
    expect(check(model, launchesAt({ v1: 0, v2: 1, v3: 0, v4: 1 })).valid).toBe(false);
  });

  test.each(["p edge 2 2\ne 1 2\ne 2 1", "p col 2 2\ne 2 1", "p edges 2 1\nc both ways\ne 1 2\ne 2 1"])(
    "%j has one edge",
    (text) => expect(read(text)).toEqual(read("p edge 2 1\ne 1 2")),
  );

  test.each([
    ["p edge 3 3\ne 1 2", "the file announces 3 edges, but lists 1"],
    ["p edge 3 2\ne 1 2\ne 3 3", "an edge from a vertex to itself is ignored: that of vertex 3"],
  ])("%j gets a warning", (text, warning) => {
    expect(read(text)).toMatchObject({ size: "3 vertices, 1 edge", warnings: [warning] });
  });
});

test.each([
  ["rcpsp-max", "[-4]", "-4", 4, 'the lag to job 1 is "-4"'],
  ["rcpsp-max", " [-4] [2]", " [-4]", 4, "the lag to job 3 is missing"],
  ["rcpsp-max", "2 1 3 [-4]", "2 1 4 [-4]", 4, "a successor is 4"],
  ["rcpsp-max", "2 2 3 [1]", "2 1 3 [1]", 3, "job 1 is to start 1 after itself"],
  [
    "rcpsp-max",
    "2 1 0 0\n",
    "2 1 1 0\n",
    1,
    "non-renewable resources are not supported in a project with time lags",
  ],
  ["rcpsp-max", /1\n$/, "", 9, "the file ends before the capacities"],
  ["oven", "MinCap=[0]", "MinCap=[2]", 6, "an oven with a least load is not supported"],
  ["oven", "[2, 3, 1]", "[2, 3]", 18, "JobSize holds 2 numbers, not 3"],
  ["oven", "[2, 3, 1]", "[2, 3.5, 1]", 18, 'a value of JobSize "3.5" is not a whole number'],
  ["oven", "{1}]", "{2}]", 13, "a value of EligibleMachines is 2"],
  ["oven", "{1}]", "{}]", 13, "a set of EligibleMachines is empty"],
  ["oven", "[5, 4, 2]", "[5, 3, 2]", 17, "job 2 takes at least 4 and at most 3"],
  ["oven", "[0, 1, 8]", "[0, 1, 7]", 10, "shift 3 of oven 1 is out of order"],
  ["oven", "nJobs=3;", "nJobs=3", 13, 'the value of nJobs has no ";"'],
  ["oven", "nJobs=3;", "nJobs=3; nJobs=3;", 12, "nJobs is given twice"],
  ["oven", "nJobs=3;", "", 1, "the file has no value for nJobs or n"],
  ["dimacs", "e 4 5", "e 4 6", 6, "a vertex is 6"],
  ["dimacs", "e 4 5", "x 4 5", 6, 'unexpected "x"'],
  ["dimacs", "p edge 5 5\n", "", 2, 'unexpected "e"'],
])("%s with %s as %j is wrong on line %i: %s", (format, from, to, line, message) => {
  const text = SAMPLES[format].replace(from, to);
  expect(faultOf(() => parseModel(text, { format }))).toMatchObject({ line, message });
});
