import fc from "fast-check";
import { judge, waysOf } from "./naive.js";

const STOCKS = ["x", "y", "z"];
const RESOURCES = ["r", "s", "t"];
const MEASURES = ["makespan", "cost", "flowTime", "tardiness", "earliness", "lateCount", "maxTardiness"];
const FAMILIES = ["f", "g", "h"];
const SPAN = 24;

/**
 * Plans too large for brute force, each with a schedule that is known to be valid: the schedule is drawn
 * first, and then only rules that it keeps.
 */
export const plantedPlan = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat()))).map((numbers) => {
  const int = (min, max) => min + (numbers.next().value % (max - min + 1));
  const dice = {
    int,
    oneOf: (items) => items[int(0, items.length - 1)],
    someOf: (items) => items.filter(() => int(0, 2) === 0),
  };
  const model = loosePlan(dice);
  const launches = model.processes
    .flatMap((process) =>
      Array.from({ length: dice.oneOf([0, 1, 1, 1, 2, 3]) }, () => ({
        ...dice.oneOf(waysOf(process)),
        cycle: int(0, SPAN),
      })),
    )
    .sort((a, b) => a.cycle - b.cycle);
  tighten(model, launches, dice);
  return { model, planted: judge(model, launches) };
});

function loosePlan({ int, oneOf, someOf }) {
  const amounts = () => someOf(STOCKS).map((stock) => ({ stock, quantity: int(1, 3) }));
  const uses = () => oneOf([[], [{ from: [oneOf(RESOURCES)] }], [{ from: RESOURCES, count: int(1, 2) }]]);
  const recipe = () => ({ needs: amounts(), results: amounts(), delay: int(0, 5), cost: int(0, 5) });
  const term = () => oneOf([{ maximize: oneOf(STOCKS) }, { minimize: oneOf(MEASURES), weight: int(1, 3) }]);
  const goal = () =>
    oneOf([oneOf(STOCKS), "time", { minimize: oneOf(MEASURES) }, { weighted: [term(), term()] }]);
  return {
    goals: [goal(), goal()],
    stocks: STOCKS.map((name) => ({ name, quantity: 200 })),
    resources: RESOURCES.map((name) => ({ name, capacity: 30, costPerCycle: int(0, 2) })),
    processes: Array.from({ length: int(4, 9) }, (_, index) => ({
      name: `p${index}`,
      ...recipe(),
      family: oneOf(FAMILIES),
      ...oneOf([{}, {}, { pauses: true }, { maxDelay: 7 }]),
      due: { cycle: int(0, SPAN), weight: int(0, 3) },
      ...(int(0, 3)
        ? { uses: uses() }
        : { modes: ["m", "n"].map((name) => ({ name, ...recipe(), uses: uses() })) }),
    })),
    constraints: [],
  };
}

function tighten(model, launches, { int, oneOf, someOf }) {
  /** Sets a field to the first of these values with which the schedule is still valid, if any. */
  const trySetting = (item, field, values) => {
    const before = item[field];
    for (item[field] of values) if (judge(model, launches)) return;
    item[field] = before;
  };
  const from = (first, step, length = 30) => Array.from({ length }, (_, index) => first + index * step);
  const interval = (last) => ((to) => ({ from: int(Math.max(0, to - 6), to - 1), to }))(int(1, last));
  for (const stock of model.stocks) {
    stock.changes = from(0, 0, int(0, 2)).map(() => ({ cycle: int(0, SPAN), quantity: int(-4, 4) }));
    trySetting(stock, "quantity", from(int(0, 2), 1));
    for (const field of someOf(["floor", "final"])) trySetting(stock, field, from(12, -1, 12));
    if (int(0, 2) === 0) trySetting(stock, "capacity", from(stock.floor ?? 0, 1));
  }
  for (const resource of model.resources) {
    trySetting(resource, "capacity", from(1, 1));
    const table = (most) => FAMILIES.map(() => FAMILIES.map(() => int(0, most)));
    const mayBatch = !model.processes.some(
      (one) => one.pauses && waysOf(one).some((way) => way.resources.includes(resource.name)),
    );
    if (mayBatch && int(0, 1)) trySetting(resource, "batch", [true]);
    if (resource.batch || resource.capacity === 1)
      trySetting(
        resource,
        "setups",
        [4, 2, 1, 0].map((most) => ({ families: FAMILIES, delay: table(most), cost: table(5) })),
      );
    trySetting(resource, "gap", [int(1, 3)]);
    trySetting(resource, "unavailable", [[{ ...interval(SPAN), units: oneOf([undefined, 1]) }]]);
    trySetting(
      resource,
      "shifts",
      from(int(6, 12), 3, 3).map((every) => ({ every, windows: [interval(every), interval(every)] })),
    );
    const limit = { ...interval(8), every: oneOf([undefined, 6, 9]) };
    if (int(0, 1))
      trySetting(
        resource,
        "workload",
        from(0, 1, 12).map((max) => [{ ...limit, max }]),
      );
  }
  for (const process of model.processes) {
    const runs = launches.filter((launch) => launch.process === process.name).length;
    process.runs = oneOf([
      { min: runs, max: runs },
      { min: runs, max: runs },
      { max: runs + 1 },
      { min: runs },
    ]);
    for (const field of someOf(["earliestStart", "latestEnd", "fixedStart"]))
      trySetting(process, field, [int(0, SPAN)]);
  }
  const names = model.processes.map(({ name }) => name);
  for (let tries = 0; tries < 10; tries++) {
    const a = oneOf(names);
    const b = oneOf(names.filter((name) => name !== a));
    const constraint = oneOf([
      { kind: "precedence", before: a, after: b, lag: int(0, 3) },
      { kind: "precedence", before: a, after: b },
      { kind: "precedence", before: a, after: b, from: "start", lag: -int(0, 12), maxLag: int(0, 12) },
      { kind: "not", constraint: { kind: "precedence", before: a, after: b } },
      { kind: "linear", terms: [{ runs: a }, { runs: b, weight: -1 }], min: 0 },
      { kind: "noOverlap", processes: [a, b] },
      { kind: "choose", processes: [a, b], min: 1, max: int(1, 2) },
      { kind: "implies", process: a, requires: b },
      {
        kind: oneOf(["sameResource", "distinctResource"]),
        processes: [a, b],
        among: RESOURCES.slice(int(0, 2)),
      },
    ]);
    trySetting(model, "constraints", [[...model.constraints, constraint]]);
  }
  if (int(0, 3)) model.horizon = judge(model, launches).end + int(0, 4);
}
