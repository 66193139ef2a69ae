import { expect, test } from "vitest";
import { formatCsv } from "../../src/report/index.js";
import { kiln, named, paintShop, pottery } from "./schedules.js";

const linesOf = ({ model, result }) => [...formatCsv(model, result)];

test("gives a row for each entry and leaves repeats rolled up", () => {
  expect(linesOf(pottery(1e9))).toEqual([
    "\uFEFFstart,end,process,count,every,times\r\n",
    "0,5,set_up,1,,1\r\n",
    "5,7,shape,1,10,1000000000\r\n",
    "7,15,fire,1,10,1000000000\r\n",
  ]);
});

test("says who does what, how late, and when", () => {
  expect(linesOf(paintShop()).map((line) => line.trim())).toEqual([
    "start,end,process,count,every,times,mode,resources,due,late,start_time,end_time",
    '0,4,sand,1,,1,,"Ann; Bob",,,2026-03-02 06:00,2026-03-02 10:00',
    "24,27,paint,1,,1,brush,Ann,7,20,2026-03-03 06:00,2026-03-03 09:00",
  ]);
});

test("gives durations, families, set-ups and pauses", () => {
  expect(linesOf(kiln(1e9)).map((line) => line.trim().split(",").toSpliced(3, 4).slice(0, 6).join())).toEqual(
    [
      "start,end,process,family,setup,paused",
      "1,4,fire white,white,0,0",
      "6,10,fire black,black,2,0",
      "8,15,glaze,,0,1",
    ],
  );
});

test.each([
  ["2026-03-02", "2026-03-02 00:00"],
  ["2026-03-02T06:00:00Z", "2026-03-02 06:00"],
  ["2026-03-02T23:30-05:00", "2026-03-02 23:30"],
  ["2026-03-02T06:00:30+01:00", "2026-03-02 06:00:30"],
])("keeps the wall clock of the start %s", (start, shown) => {
  expect(linesOf(paintShop(start))[1].split(",").at(-2)).toBe(shown);
});

test.each([
  ["=1+1", "'=1+1"],
  ["+cmd", "'+cmd"],
  ["-2", "'-2"],
  ["@sum", "'@sum"],
  ['a,"b"', '"a,""b"""'],
  ["crème brûlée", "crème brûlée"],
])("keeps the name %s as text", (name, cell) => {
  expect(linesOf(named(name))[1]).toBe(`0,5,${cell},1,,1\r\n`);
});

test("names a launch that the model does not have", () => {
  const { model } = pottery(1);
  expect(() => linesOf({ model, result: named("glaze").result })).toThrow(/"glaze".*not in the model/);
});

test("a mode that is the only choice may be left out", () => {
  const { model, result } = paintShop();
  const launches = result.launches.map(({ mode: _, ...launch }) => launch);
  expect([...formatCsv(model, { ...result, launches })]).toEqual([...formatCsv(model, result)]);
});
