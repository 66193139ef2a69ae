import { expect, test } from "vitest";
import { scheduleStart } from "../../src/cli/schedule-start.js";
import { parseConfig } from "../../src/index.js";

const model = parseConfig("hen:2\nlay:(hen:1):(hen:1;egg:1):3\nsell:(egg:1):(coin:1):1\noptimize:(coin)");
const lay = { cycle: 0, process: "lay", count: 2, every: 3, times: 100 };
const whole = { launches: [lay, { cycle: 300, process: "sell", count: 200 }], end: 301, stock: {} };

test("a repeat is cut at a whole cycle", () => {
  expect(scheduleStart(model, whole, 7)).toEqual({
    launches: [{ ...lay, times: 3 }],
    end: 9,
    stock: { hen: 2, egg: 6, coin: 0 },
  });
});

test("there is none when the first cycle is too much", () => {
  expect(scheduleStart(model, whole, 1)).toBeUndefined();
});

test("it has few entries, however many launches would fit", () => {
  const launches = Array.from({ length: 5000 }, (_, i) => ({ cycle: 3 * i, process: "lay", count: 1 }));
  const start = scheduleStart(model, { launches, end: 15_000, stock: {} }, 1e6);
  expect(start.launches).toEqual(launches.slice(0, 1000));
});
