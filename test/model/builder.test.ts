import { expect, test } from "vitest";
import { parseConfig } from "../../src/formats/config.js";
import { parseJsonModel } from "../../src/formats/json/json-model.js";
import { ModelBuilder } from "../../src/model/builder.js";

const carpentry = () =>
  new ModelBuilder()
    .stock("log", 4)
    .process("make", { needs: { log: 1 }, results: { chair: 1 }, delay: 2 })
    .maximize("chair");

test("builds the model that a config gives", () => {
  const config = "log:4\nmake:(log:1):(chair:1):2\noptimize:(chair;time)";
  expect(carpentry().minimize("time").build()).toStrictEqual(parseConfig(config));
});

test("builds the plan that its JSON gives", () => {
  const calendar = { start: "2027-01-04", cycleMinutes: 60 };
  const constraint = { kind: "noOverlap", processes: ["cut"] };
  const cut = { delay: 1, runs: 2, due: 5, uses: ["saw"] };
  const built = new ModelBuilder()
    .calendar(calendar)
    .horizon(9)
    .resource("saw", { gap: 1 })
    .process("cut", cut)
    .constraint(constraint)
    .minimize("tardiness")
    .minimize([{ minimize: "cost", weight: 2 }])
    .build();
  const document = {
    version: 1,
    calendar,
    horizon: 9,
    resources: [{ name: "saw", gap: 1 }],
    processes: [{ name: "cut", ...cut }],
    constraints: [constraint],
    goals: [{ minimize: "tardiness" }, { weighted: [{ minimize: "cost", weight: 2 }] }],
  };
  expect(built).toStrictEqual(parseJsonModel(JSON.stringify(document)));
});

test("a built model is not changed by later calls, nor by changes to another", () => {
  const builder = carpentry();
  const first = builder.build();
  builder.stock("nail", 1).build().processes[0].needs.pop();
  expect(first).toStrictEqual(carpentry().build());
});

test("refuses a stock declared twice, and a bad field by its path", () => {
  expect(() => carpentry().stock("log", 1)).toThrow('the stock "log" is declared twice');
  expect(() => carpentry().process("sand", { delay: -1 }).build()).toThrow(
    expect.objectContaining({ path: "processes[1].delay" }),
  );
});
