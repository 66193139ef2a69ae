import fc from "fast-check";

const STOCKS = ["x", "y"];
const RESOURCES = ["r", "s"];
const MEASURES = ["makespan", "cost", "flowTime", "tardiness"];

const int = (min, max) => fc.integer({ min, max });
const oneOf = (items) => fc.constantFrom(...items);
const someOf = (items, minLength = 1) => fc.shuffledSubarray(items, { minLength });
const few = (item, maxLength = 2) => fc.array(item, { minLength: 1, maxLength });
const record = (fields) =>
  fc
    .record(fields)
    .map((value) => Object.fromEntries(Object.entries(value).filter(([, v]) => v !== undefined)));

/** Present one time in `odds`. Most rules must be rare, or nearly every mix is infeasible. */
const sometimes = (odds, arbitrary) =>
  fc.oneof(
    { withCrossShrink: true },
    { arbitrary: fc.constant(undefined), weight: odds - 1 },
    { arbitrary, weight: 1 },
  );

const interval = (last) =>
  fc
    .tuple(int(0, last - 1), int(1, 4))
    .map(([from, length]) => ({ from, to: Math.min(last, from + length) }));

const amounts = fc.uniqueArray(record({ stock: oneOf(STOCKS), quantity: int(1, 2) }), {
  selector: ({ stock }) => stock,
  maxLength: 2,
});

const delay = oneOf([1, 2, 1, 2, 3, 0]);

const uses = fc.oneof(
  record({ from: someOf(RESOURCES), units: sometimes(8, fc.constant(2)) }).map((use) => [use]),
  oneOf([[{ from: RESOURCES }], [{ from: RESOURCES }], [{ from: ["r"] }], [{ from: RESOURCES, count: 2 }]]),
);

const mode = (name) =>
  record({
    name: fc.constant(name),
    delay: sometimes(2, delay),
    needs: sometimes(4, amounts),
    results: sometimes(4, amounts),
    uses: sometimes(2, uses),
    cost: sometimes(2, int(0, 4)),
  });

const once = { min: 1, max: 1 };

const process = (name) =>
  record({
    name: fc.constant(name),
    needs: sometimes(2, amounts).map((needs) => needs ?? []),
    results: amounts,
    delay,
    runs: oneOf([once, once, once, { max: 1 }, { max: 1 }, { max: 2 }, { min: 1, max: 2 }, undefined]),
    earliestStart: sometimes(6, int(0, 3)),
    latestEnd: sometimes(6, int(2, 6)),
    fixedStart: sometimes(12, int(0, 3)),
    due: sometimes(3, record({ cycle: int(0, 4), weight: sometimes(2, int(0, 3)) })),
    cost: sometimes(3, int(0, 4)),
    uses: sometimes(2, uses),
    modes: sometimes(4, fc.tuple(mode("m"), mode("n"))),
  }).map(({ uses: own, ...rest }) => {
    // A process with no most runs gets a ration, so that its schedules can be counted.
    if (!rest.runs) rest.needs = [...rest.needs, { stock: "ration", quantity: 1 }];
    return own && !rest.modes?.some((taken) => taken.uses) ? { ...rest, uses: own } : rest;
  });

const stock = (name) =>
  record({
    name: fc.constant(name),
    quantity: int(1, 3),
    capacity: sometimes(4, int(1, 4)),
    floor: sometimes(6, fc.constant(1)),
    changes: sometimes(3, few(record({ cycle: int(0, 7), quantity: int(-2, 2) }))),
    final: sometimes(5, int(1, 4)),
  });

const resource = (name) =>
  record({
    name: fc.constant(name),
    capacity: sometimes(3, fc.constant(2)),
    unavailable: sometimes(5, few(interval(6), 1)),
    shifts: sometimes(
      4,
      int(2, 5).chain((every) => record({ every: fc.constant(every), windows: few(interval(every)) })),
    ),
    workload: sometimes(
      4,
      few(
        fc.tuple(interval(5), int(0, 3), sometimes(2, int(0, 2))).map(([span, max, slack]) => ({
          ...span,
          max,
          ...(slack >= 0 && { every: span.to - span.from + slack }),
        })),
      ),
    ),
    gap: sometimes(4, int(1, 2)),
    costPerCycle: sometimes(2, int(1, 3)),
  });

const constraint = (names) =>
  fc
    .tuple(int(0, 7), someOf(names, 2), someOf(names), someOf(RESOURCES), int(0, 2))
    .map(([kind, [first, second], processes, among, number]) =>
      [
        { kind: "precedence", before: first, after: second },
        { kind: "precedence", before: first, after: second, lag: number },
        { kind: "noOverlap", processes },
        { kind: "choose", processes, min: Math.min(number, 1), max: Math.max(number, 1) },
        { kind: "choose", processes, min: number },
        { kind: "implies", process: first, requires: second },
        { kind: "sameResource", processes, among },
        { kind: "distinctResource", processes: [first, second], among },
      ].at(kind),
    );

const weight = sometimes(2, int(0, 3));

const goal = fc.oneof(
  oneOf([...STOCKS, "time"]),
  record({ minimize: oneOf(MEASURES) }),
  record({
    weighted: few(
      fc.oneof(record({ maximize: oneOf(STOCKS), weight }), record({ minimize: oneOf(MEASURES), weight })),
      3,
    ),
  }),
);

/** Tiny valid plans that mix every rule and objective. */
export const randomPlan = oneOf([
  ["a", "b"],
  ["a", "b", "c"],
]).chain((names) =>
  record({
    horizon: int(4, 6),
    goals: few(goal),
    stocks: fc.tuple(...STOCKS.map(stock), fc.constant({ name: "ration", quantity: 2 })),
    resources: fc.tuple(...RESOURCES.map(resource)),
    processes: fc.tuple(...names.map(process)),
    constraints: fc.array(constraint(names), { maxLength: 2 }),
  }),
);
