import { expect, test } from "vitest";
import { fromDraft } from "../../src/model/draft.js";

const plan = (process, start = "2027-03-01T06:00+01:00", rest = {}) =>
  fromDraft({
    goals: ["time"],
    processes: [{ name: "a", delay: 1, ...process }],
    calendar: start ? { start, cycleMinutes: 30 } : undefined,
    ...rest,
  });

test.each([
  ["2027-03-01T06:00", 0],
  ["2027-03-01 07:30:00.000", 3],
  ["2027-03-02", 36],
  ["20270302", 36],
  ["2027-03-01T24:00", 36],
  ["20270301T0730+0100", 3],
  ["2027-03-01T07:30+0100", 3],
  ["2027-03-01T08+02", 2],
  ["2027-03-01T06:00Z", 2],
  ["2027-03-01T01:00-04:30", 1],
  ["2027-02-28T06:00", -48],
])("%s is cycle %i", (due, cycle) => {
  expect(plan({ due }).processes[0].due).toEqual({ cycle });
});

test("a date may stand for any cycle", () => {
  const [from, to] = ["20270301T07", "20270301T09"];
  const model = plan(
    { earliestStart: from, fixedStart: from, latestEnd: to, due: { cycle: to } },
    "20270301T0600",
    {
      horizon: to,
      stocks: { x: { changes: [{ cycle: from, quantity: 1 }] } },
      resources: [{ name: "r", unavailable: [{ from, to }], workload: [{ from, to, max: 1 }] }],
    },
  );
  expect(model).toMatchObject({
    horizon: 6,
    stocks: [{ changes: [{ cycle: 2 }] }],
    resources: [{ unavailable: [{ from: 2, to: 6 }], workload: [{ from: 2, to: 6 }] }],
    processes: [{ earliestStart: 2, fixedStart: 2, latestEnd: 6, due: { cycle: 6 } }],
  });
});

test.each([
  [{ due: "2027-03-01T06:45" }, undefined, "processes[0].due", "between the cycles 1 and 2"],
  [{ due: "2027-02-30" }, undefined, "processes[0].due", '"due" must be a cycle or a date'],
  [{ latestEnd: "2027-03-01" }, undefined, "processes[0].latestEnd", "is before the calendar's start"],
  [{ due: "2027-03-02T06:00Z" }, "2027-03-01", "processes[0].due", "has an offset"],
  [{ due: "2027-03-02" }, null, "processes[0].due", 'no "calendar"'],
  [{ delay: "2027-03-02" }, undefined, "processes[0].delay", "a whole number"],
  [{ due: "2027-03-02" }, "March 1, 2027", "calendar.start", 'not the text "March 1, 2027"'],
  [{ due: 1.5 }, undefined, "processes[0].due", '"due" must be a whole number'],
  [{ runs: -1 }, undefined, "processes[0].runs", '"runs" must be'],
  [{ needs: { flour: -1 } }, undefined, "processes[0].needs.flour", '"flour" must be'],
])("%j is refused in the words that were written", (process, start, path, cause) => {
  expect(() => plan(process, start)).toThrow(
    expect.objectContaining({ path, message: expect.stringContaining(cause) }),
  );
});
