import { expect, test } from "vitest";
import { formatConfig, parseConfig } from "../../src/index.js";
import { faultOf } from "./fault-of.js";

const TEXT = "flour:4\n\nbake:(flour:2):(bread:1;crumbs:0):3\nidle:():():0\n\noptimize:(bread;time)\n";
const model = parseConfig(TEXT);

test("writes stocks, processes and goals", () => expect(formatConfig(model)).toBe(TEXT));

test.each([
  ["a horizon", { horizon: 9 }],
  ["a calendar", { calendar: { start: "2030-01-01T08:00", cycleMinutes: 5 } }],
  ["resources", { resources: [{ name: "oven" }] }],
  ["constraints", { constraints: [{ kind: "precedence", before: "bake", after: "idle" }] }],
  ['the rules of the stock "flour"', { stocks: [{ name: "flour", quantity: 4, floor: 1 }] }],
  ['the rules of the process "bake"', { processes: [{ ...model.processes[0], cost: 2 }] }],
  ['a goal stock that is spelled like "time"', { stocks: [{ name: "Time", quantity: 1 }], goals: ["Time"] }],
  ["a goal to minimise", { goals: [{ minimize: "cost" }] }],
])("refuses to lose %s", (what, extra) => {
  expect(faultOf(() => formatConfig({ ...model, ...extra })).message).toBe(`a config cannot state ${what}`);
});

test("refuses a name that would not read back", () => {
  expect(faultOf(() => formatConfig({ ...model, stocks: [{ name: "a:1;b", quantity: 1 }] })).path).toBe(
    "stocks[0].name",
  );
});

test("comments become # lines, whatever they hold", () => {
  const text = formatConfig({
    ...model,
    comment: "A bakery.",
    stocks: [{ ...model.stocks[0], comment: "In kg.\rgold:9\n\0" }],
    processes: [model.processes[0], { ...model.processes[1], comment: "Rest" }],
  });
  expect(text).toBe(`# A bakery.\n\n# In kg.\n# gold:9\n${TEXT.replace("idle", "# Rest\nidle")}`);
  expect(parseConfig(text)).toEqual(model);
});
