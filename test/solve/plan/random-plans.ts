/** A seeded plan of 3 to 6 processes. Its times share a factor, and it may lack a horizon and most runs. */
export function randomPlan(seed) {
  let state = seed * 2654435761 + 1;
  const below = (limit) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b1) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const oneOf = (items) => items[below(items.length)];
  const maybe = (odds, make) => (below(odds) === 0 ? make() : undefined);
  const some = (items) => items.filter(() => below(2) === 0);
  const unit = oneOf([1, 1, 5]);
  const cycle = (limit) => unit * below(limit);
  const interval = (limit, from = cycle(limit - 1)) => ({
    from,
    to: Math.min(unit * limit, from + unit + cycle(5)),
  });
  const [stocks, workers] = [
    ["w", "x", "y"],
    ["r", "s", "t"],
  ];
  const amounts = (odds) =>
    stocks.filter(() => below(odds) === 0).map((stock) => ({ stock, quantity: 1 + below(3) }));
  const uses = () =>
    [{ from: oneOf([["r"], ["r", "s"], ["s", "t"], workers]) }, { from: workers, count: 2 }]
      .slice(below(5) ? 0 : 1)
      .slice(0, 1);
  const names = ["a", "b", "c", "d", "e", "f"].slice(0, 3 + below(4));
  const process = (name, hasModes = below(5) === 0) => ({
    name,
    needs: amounts(4),
    results: amounts(3),
    delay: unit * oneOf([0, 1, 1, 2, 2, 3, 4]),
    runs: oneOf([
      { min: 1, max: 1 },
      { min: 1, max: 1 },
      { max: 1 },
      { max: 3 },
      { min: 1, max: 3 },
      undefined,
    ]),
    earliestStart: maybe(6, () => cycle(6)),
    latestEnd: maybe(8, () => 5 * unit + cycle(8)),
    fixedStart: maybe(20, () => cycle(8)),
    due: maybe(2, () => ({ cycle: cycle(7), weight: 1 + below(3) })),
    cost: maybe(2, () => below(5)),
    uses: hasModes ? undefined : maybe(1 + below(2), uses),
    modes: hasModes
      ? ["m", "n"].map((mode) => ({
          name: mode,
          delay: cycle(4),
          cost: below(4),
          needs: amounts(6),
          uses: maybe(2, uses),
        }))
      : undefined,
  });
  const constraint = (first = oneOf(names), second = oneOf(names.filter((name) => name !== first))) =>
    oneOf([
      { kind: "precedence", before: first, after: second, lag: cycle(2) },
      { kind: "precedence", before: first, after: second },
      { kind: "noOverlap", processes: [first, second] },
      { kind: "choose", processes: [first, second], min: 1, max: 1 + below(2) },
      { kind: "implies", process: first, requires: second },
      {
        kind: oneOf(["sameResource", "distinctResource"]),
        processes: [first, second],
        among: ["s", ...some(["r", "t"])],
      },
    ]);
  const measure = () => ({ minimize: oneOf(["makespan", "cost", "flowTime", "tardiness"]) });
  const goal = () =>
    oneOf([
      oneOf(stocks),
      measure(),
      measure(),
      { weighted: [{ maximize: oneOf(stocks), weight: 3 }, measure()] },
    ]);
  const model = {
    horizon: below(4) > 0 ? 8 * unit + cycle(8) : undefined,
    goals: [goal(), oneOf([goal(), "time"])].filter((each, at, all) => all.indexOf(each) === at),
    stocks: stocks.map((name) => ({
      name,
      quantity: 1 + below(4),
      capacity: maybe(4, () => 3 + below(3)),
      floor: maybe(6, () => 1),
      final: maybe(5, () => 1 + below(5)),
      changes: maybe(4, () => [{ cycle: cycle(10), quantity: below(7) - 3 }]),
    })),
    resources: workers.map((name) => ({
      name,
      capacity: maybe(4, () => 2),
      unavailable: maybe(5, () => [interval(8)]),
      shifts: maybe(5, () => ({ every: 6 * unit, windows: [interval(6), interval(6)] })),
      workload: maybe(8, () => [{ from: 0, to: 4 * unit, max: cycle(4), every: maybe(2, () => 5 * unit) }]),
      gap: maybe(5, () => unit),
      costPerCycle: maybe(2, () => below(4)),
    })),
    processes: names.map((name) => process(name)),
    constraints: Array.from({ length: below(4) }, () => constraint()),
  };
  return JSON.parse(JSON.stringify(model));
}

/** With only what the classic searches can take over whole: runs, costs, modes, picks and precedence. */
export function nearlyClassic({ stocks, resources, processes, constraints, goals, horizon = 12 }) {
  return {
    horizon,
    goals: processes.length % 2 ? ["x", goals.find((goal) => goal !== "x") ?? "time"] : ["time"],
    stocks: stocks.map(({ name, quantity }) => ({ name, quantity })),
    resources: resources.map(({ name, capacity = 1, costPerCycle = 0 }) => ({
      name,
      capacity,
      costPerCycle,
    })),
    processes: processes.map(({ earliestStart, latestEnd, fixedStart, ...process }) => process),
    constraints: constraints.filter(({ kind }) => kind === "precedence"),
  };
}
