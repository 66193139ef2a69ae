import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/check/check.js";
import { checkLog } from "../../src/check/check-log.js";
import { naiveReplay, unroll } from "./naive-replay.js";

const STOCKS = ["a", "b", "c"];
const NAMES = ["p", "q", "r"];
const numRuns = 300;
const whole = (min, max) => fc.integer({ min, max });
const several = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const amounts = fc.uniqueArray(fc.record({ stock: fc.constantFrom(...STOCKS), quantity: whole(0, 3) }), {
  selector: ({ stock }) => stock,
});
const recipes = several(fc.record({ needs: amounts, results: amounts, delay: whole(0, 9) }), NAMES.length);
const entries = (times) =>
  fc.array(
    fc.record({
      cycle: fc.oneof(whole(0, 10), whole(0, 400)),
      process: fc.constantFrom(...NAMES),
      count: whole(1, 2),
      every: fc.constantFrom(1, 2, 3, 4, 6, 7, 101),
      times,
    }),
    { minLength: 1, maxLength: 5 },
  );

const modelOf = (processes, levels) => ({
  stocks: STOCKS.map((name, index) => ({ name, quantity: levels[index] })),
  processes: processes.map((process, index) => ({ name: NAMES[index], ...process })),
  goals: ["a"],
});

/** Each stock's lowest and highest point from a start of 0: a schedule is tight at these. */
function extremes(processes, lines) {
  const steps = lines.flatMap(({ cycle, process }, index) => {
    const { needs, results, delay } = processes[NAMES.indexOf(process)];
    return [
      { cycle, rank: index, items: needs, sign: -1 },
      { cycle: cycle + delay, rank: delay ? -1 : index + 0.5, items: results, sign: 1 },
    ];
  });
  const stocks = STOCKS.map(() => ({ level: 0, low: 0, high: 0 }));
  for (const { items, sign } of steps.sort((x, y) => x.cycle - y.cycle || x.rank - y.rank)) {
    for (const { stock, quantity } of items) {
      const tally = stocks[STOCKS.indexOf(stock)];
      tally.level += sign * quantity;
      [tally.low, tally.high] = [Math.min(tally.low, tally.level), Math.max(tally.high, tally.level)];
    }
  }
  return stocks;
}

/** Each stock starts `off` short of what the lines need to stay above 0, or below 2^53. */
function tightModel(processes, lines, off, nearTop) {
  const levels = extremes(processes, lines).map(({ low, high }, stock) =>
    nearTop ? Number.MAX_SAFE_INTEGER - Math.max(0, high - off[stock]) : Math.max(0, -low - off[stock]),
  );
  return modelOf(processes, levels);
}

function expectSame(verdict, { reason, index, stock, end }, placeOf) {
  if (!reason) return expect(verdict).toEqual({ valid: true, stock, end });
  expect(verdict.fault).toMatchObject({ reason, ...(index !== undefined && placeOf(index)) });
}

const shortfalls = several(fc.oneof({ arbitrary: whole(0, 0), weight: 4 }, whole(1, 1), whole(2, 60)), 3);

test.each([
  ["entries with repeats", fc.oneof(whole(1, 3), whole(50, 250))],
  ["single entries", fc.constant(1)],
])("%s are judged as a naive replay judges them, at both limits of a stock", (_, times) => {
  const horizons = fc.option(whole(0, 2000), { nil: undefined, freq: 2 });
  const property = fc.property(
    recipes,
    entries(times),
    shortfalls,
    fc.boolean(),
    horizons,
    (processes, launches, off, nearTop, horizon) => {
      const lines = unroll(launches);
      const model = tightModel(processes, lines, off, nearTop);
      expectSame(
        check(model, launches, { horizon }),
        naiveReplay(model, lines, horizon),
        (index) => lines[index],
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns });
});

const MUTATIONS = {
  none: () => {},
  shift: (lines, at, by) => lines.splice(at, 1, { ...lines[at], cycle: Math.max(0, lines[at].cycle + by) }),
  drop: (lines, at) => lines.splice(at, 1),
  duplicate: (lines, at) => lines.splice(at, 0, lines[at]),
  swap: (lines, at) => lines.splice(at, 2, ...lines.slice(at, at + 2).reverse()),
  rename: (lines, at) => lines.splice(at, 1, { ...lines[at], process: "nobody" }),
};

test.each(Object.entries(MUTATIONS))(
  "a tight log after the mutation %s is judged as a naive replay judges it",
  async (_, mutate) => {
    const property = fc.asyncProperty(
      recipes,
      entries(whole(1, 12)),
      fc.nat(),
      whole(-4, 4),
      async (processes, launches, pick, by) => {
        const lines = unroll(launches);
        const model = modelOf(
          processes,
          extremes(processes, lines).map(({ low }) => Math.abs(low)),
        );
        mutate(lines, pick % lines.length, by);
        const log = `# Main\n${lines.map(({ cycle, process }) => `${cycle}:${process}\n`).join("")}`;
        expectSame(await checkLog(model, log), naiveReplay(model, lines), (index) => ({ line: index + 2 }));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: numRuns / 2 });
  },
);

test("a long log of one pattern is judged as a naive replay judges it", async () => {
  const property = fc.asyncProperty(
    recipes,
    entries(fc.constant(150)),
    fc.constantFrom(1, 3, 8),
    shortfalls,
    fc.boolean(),
    fc.option(whole(0, 1500), { nil: undefined, freq: 2 }),
    async (processes, launches, every, off, nearTop, horizon) => {
      const lines = unroll(
        launches.map((launch) => ({ ...launch, cycle: 9900 + (launch.cycle % 30), every })),
      );
      const model = tightModel(processes, lines, off, nearTop);
      // Each chunk is searched for a period of its own, with work from the one before under way.
      const texts = lines.map(({ cycle, process }) => `${cycle}:${process}\n`);
      const chunks = [Buffer.from(`#${" ".repeat(5000)}\n`)];
      for (let at = 0; at < texts.length; at += 130)
        chunks.push(Buffer.from(texts.slice(at, at + 130).join("")));
      const limit = horizon && 9900 + horizon;
      const verdict = await checkLog(model, chunks, { horizon: limit });
      expectSame(verdict, naiveReplay(model, lines, limit), (index) => ({ line: index + 2 }));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: numRuns / 2 });
});
