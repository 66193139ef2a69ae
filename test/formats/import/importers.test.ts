import { describe, expect, test } from "vitest";
import { check, formatConfig, parseModel } from "../../../src/index.js";
import { faultOf } from "../fault-of.js";
import { FJS, JOBSHOP, PATTERSON, PSPLIB, SAMPLES } from "../samples.js";

/** The model as config lines, without comments, the run-once tokens and the counter of tasks. */
const imported = (text, format) =>
  formatConfig(parseModel(text, { format }))
    .split("\n")
    .filter((line) => line && !/^#|_todo:1$|^done:0$/.test(line));

test.each([
  ["psplib", 4],
  ["patterson", 4],
  ["jobshop", 4],
  ["fjs", 3],
])("every task of a %s file must run", (format, tasks) => {
  const model = parseModel(SAMPLES[format]);
  expect(model.stocks.at(-1)).toEqual({ name: "done", quantity: 0, final: tasks });
  expect(check(model, [{ cycle: 0, process: model.processes[0].name, count: 1 }]).valid).toBe(false);
  const warnings = [];
  const config = formatConfig(model, { onWarning: (message) => warnings.push(message) });
  const note = `a config cannot require its tasks: a schedule is whole only if "done" reaches ${tasks}`;
  expect([warnings, config.split("\n")[0]]).toEqual([[note], `# Note: ${note}.`]);
  expect(parseModel(config).processes).toEqual(model.processes);
});

describe("PSPLIB", () => {
  test("modes borrow renewable resources and use up the others", () => {
    expect(imported(PSPLIB, "psplib")).toEqual([
      "R1:3",
      "N1:6",
      "job1:(job1_todo:1):(job2_ready:1;job3_ready:1;done:1):0",
      "job2_mode1:(job2_todo:1;job2_ready:1;R1:3;N1:4):(job4_ready:1;done:1;R1:3):2",
      "job2_mode2:(job2_todo:1;job2_ready:1;R1:1):(job4_ready:1;done:1;R1:1):5",
      "job3:(job3_todo:1;job3_ready:1;R1:2;N1:1):(job4_ready:1;done:1;R1:2):4",
      "job4:(job4_todo:1;job4_ready:2):(done:1):0",
      "optimize:(time;done)",
    ]);
  });

  test("other generators' headings", () => {
    const text = PSPLIB.slice(PSPLIB.indexOf("jobs (")).replace(
      "RESOURCEAVAILABILITIES:",
      " RESOURCE AVAILABILITIES",
    );
    expect(parseModel(text)).toEqual(parseModel(PSPLIB));
  });
});

describe("Patterson", () => {
  test("jobs borrow what they demand", () => {
    expect(imported(PATTERSON, "patterson")).toEqual([
      "R1:3",
      "R2:1",
      "job1:(job1_todo:1):(job2_ready:1;job3_ready:1;done:1):0",
      "job2:(job2_todo:1;job2_ready:1;R1:2):(job4_ready:1;done:1;R1:2):2",
      "job3:(job3_todo:1;job3_ready:1;R1:2;R2:1):(job4_ready:1;done:1;R1:2;R2:1):4",
      "job4:(job4_todo:1;job4_ready:2):(done:1):0",
      "optimize:(time;done)",
    ]);
  });

  test("records may wrap", () => {
    expect(parseModel(PATTERSON.replace("0 0 0 2 2 3\n", "0 0\n0 2 2\n \n 3 "))).toEqual(
      parseModel(PATTERSON),
    );
  });

  test("with no resources there is no capacity line", () => {
    expect(imported("2 0\n5 1 2\n7 0\n", undefined).slice(0, 2)).toEqual([
      "job1:(job1_todo:1):(job2_ready:1;done:1):5",
      "job2:(job2_todo:1;job2_ready:1):(done:1):7",
    ]);
  });

  test("a job that takes no time occupies nothing, and a successor counts once", () => {
    expect(imported("2 1\n1\n0 1 2 2 2\n3 0 0\n", "patterson")[1]).toBe(
      "job1:(job1_todo:1):(job2_ready:1;done:1):0",
    );
  });
});

describe("shops", () => {
  test("a job's operations form a chain", () => {
    expect(imported(JOBSHOP, "jobshop")).toEqual([
      "machine0:1",
      "machine1:1",
      "job1_op1:(job1_op1_todo:1;machine0:1):(job1_op2_ready:1;done:1;machine0:1):3",
      "job1_op2:(job1_op2_todo:1;job1_op2_ready:1;machine1:1):(done:1;machine1:1):2",
      "job2_op1:(job2_op1_todo:1;machine1:1):(job2_op2_ready:1;done:1;machine1:1):4",
      "job2_op2:(job2_op2_todo:1;job2_op2_ready:1;machine0:1):(done:1;machine0:1):1",
      "optimize:(time;done)",
    ]);
  });

  test("machines may count from 1", () => {
    expect(imported("1 2\n2 3 1 2\n", "jobshop").slice(0, 2)).toEqual(["machine1:1", "machine2:1"]);
  });

  test("a title may come first", () => {
    const title = " instance tiny\n +++++++\n A 2x2 instance (Table 1)\n";
    expect(parseModel(`${title}${JOBSHOP} +++++++\n`)).toEqual(parseModel(JOBSHOP));
  });

  test("a flexible operation has a process for each machine", () => {
    expect(imported(FJS, "fjs")).toEqual([
      "machine1:1",
      "machine2:1",
      "job1_op1_machine1:(job1_op1_todo:1;machine1:1):(job1_op2_ready:1;done:1;machine1:1):3",
      "job1_op1_machine2:(job1_op1_todo:1;machine2:1):(job1_op2_ready:1;done:1;machine2:1):5",
      "job1_op2:(job1_op2_todo:1;job1_op2_ready:1;machine2:1):(done:1;machine2:1):2",
      "job2_op1:(job2_op1_todo:1;machine1:1):(done:1;machine1:1):4",
      "optimize:(time;done)",
    ]);
  });

  test("the mean number of machines may be left out", () => {
    expect(parseModel(FJS.replace(" 1.33", ""))).toEqual(parseModel(FJS));
  });
});

test.each([
  ["psplib", "):  4", "):  5", 17, "PRECEDENCE RELATIONS ends before job 5"],
  ["psplib", "):  4", "):  3", 15, "a successor is 4"],
  ["psplib", "   3        1          1 ", "   3        1          2 ", 16, "a successor is missing"],
  ["psplib", "         2     5       1    0\n", "", 24, "the mode number is 3"],
  ["psplib", "  4       2    1", "  4       2", 25, "the demand for N1 is missing"],
  ["psplib", "0   D", "1   D", 10, "doubly constrained resources are not supported"],
  ["psplib", /RESOURCEAVAIL.*/s, "", 26, "the file has no RESOURCEAVAILABILITIES section"],
  ["patterson", "0 0 0 0", "0 0 0 1 2", 6, "the precedences form a cycle"],
  ["patterson", "2 2 0 1 4", "2 2 0 1 2", 4, "the precedences form a cycle"],
  ["patterson", "2 2 0 1 4", "2 2 0 1 9", 4, "a successor of job 2 is 9"],
  ["patterson", "0 0 0 0", "0 0 0 0 3", 6, 'unexpected "3" after the last of 4 jobs'],
  ["patterson", "0 0 0 0\n", "", 5, "the file ends before the duration of job 4"],
  ["patterson", "4 2\n", "99999999999 2\n", 1, "the number of jobs is 99999999999"],
  ["jobshop", "1 4 0 1", "1 4 2 1", 3, "the machine is 2"],
  ["jobshop", "1 4 0 1", "1 4 0", 3, "the duration is missing"],
  ["jobshop", "1 4 0 1", "1 -4 0 1", 3, 'the duration "-4" is negative'],
  ["jobshop", "1 4 0 1", "1 4 0 1\n0 1 1 1", 4, 'unexpected "0" after the last of 2 jobs'],
  ["jobshop", "2 2\n", "2\n", 1, "the first line of figures is missing"],
  ["fjs", "1 3 2 5", "1 3 1 5", 2, "machine1 is listed twice for one operation"],
  ["fjs", "1 1 1 4", "1 0", 3, "the number of machines for an operation is 0"],
  ["fjs", "1 1 1 4", "1 1 1 4.5", 3, 'the duration "4.5" is not a whole number'],
])("%s with %j as %j is wrong on line %i: %s", (format, from, to, line, message) => {
  expect(faultOf(() => parseModel(SAMPLES[format].replace(from, to), { format }))).toMatchObject({
    line,
    message,
  });
});
