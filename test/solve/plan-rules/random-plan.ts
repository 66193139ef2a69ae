import fc from "fast-check";

const STOCKS = ["x", "y"];
const RESOURCES = ["r", "s"];
const MEASURES = ["makespan", "cost", "flowTime", "tardiness", "earliness", "lateCount", "maxTardiness"];
const FAMILIES = ["f", "g"];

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

const maxDelay = oneOf([3, 4, "none"]);

const uses = fc.oneof(
  record({ from: someOf(RESOURCES), units: sometimes(6, oneOf([2, 2, 0])) }).map((use) => [use]),
  oneOf([[{ from: RESOURCES }], [{ from: RESOURCES }], [{ from: ["r"] }], [{ from: RESOURCES, count: 2 }]]),
);

const mode = (name) =>
  record({
    name: fc.constant(name),
    delay: sometimes(2, delay),
    maxDelay: sometimes(8, maxDelay),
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
    maxDelay: sometimes(6, maxDelay),
    pauses: sometimes(3, fc.constant(true)),
    family: oneOf(FAMILIES),
    runs: oneOf([once, once, once, { max: 1 }, { max: 1 }, { max: 2 }, { min: 1, max: 2 }, undefined]),
    earliestStart: sometimes(6, int(0, 3)),
    latestEnd: sometimes(6, int(2, 6)),
    fixedStart: sometimes(12, int(0, 3)),
    due: sometimes(
      2,
      record({ cycle: int(-1, 5), weight: sometimes(2, int(0, 3)), earlyWeight: sometimes(2, int(0, 3)) }),
    ),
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

const table = (most) =>
  fc.array(fc.array(int(0, most), { minLength: 2, maxLength: 2 }), { minLength: 2, maxLength: 2 });

const setups = record({
  families: fc.constant(FAMILIES),
  delay: fc.option(table(2), { nil: undefined }),
  cost: sometimes(2, table(4)),
  initial: sometimes(2, oneOf(FAMILIES)),
});

const absence = fc.oneof(
  interval(6),
  int(1, 4).map((cycle) => ({ from: cycle, to: cycle })),
  fc.tuple(interval(6), int(0, 2)).map(([span, units]) => ({ ...span, units })),
);

const resource = (name) =>
  record({
    name: fc.constant(name),
    capacity: sometimes(2, oneOf([2, 2, 2, 3, 1, 0])),
    batch: sometimes(4, fc.constant(true)),
    setups: sometimes(2, setups),
    unavailable: sometimes(3, few(absence)),
    shifts: sometimes(
      4,
      int(2, 5).chain((every) => record({ every: fc.constant(every), windows: few(interval(every)) })),
    ),
    workload: sometimes(
      4,
      few(
        fc
          .tuple(interval(5), int(0, 3), sometimes(2, int(0, 2)), int(0, 3))
          .map(([span, max, slack, least]) => ({
            ...span,
            ...(least === 3 && { min: Math.min(1, max) }),
            max,
            ...(slack >= 0 && { every: span.to - span.from + slack }),
          })),
      ),
    ),
    gap: sometimes(4, int(1, 2)),
    costPerCycle: sometimes(2, int(1, 3)),
  }).map(({ setups: own, ...rest }) =>
    own && (rest.batch || !(rest.capacity > 1)) ? { ...rest, setups: own } : rest,
  );

/** A process pauses only where nothing forbids it. */
function withFittingPauses({ pauses, ...rest }, resources) {
  const parts = [rest, ...(rest.modes ?? [])];
  const used = parts.flatMap(({ uses = [] }) => uses.flatMap(({ from }) => from));
  const fits =
    parts.every((part) => !part.maxDelay) &&
    !resources.some(({ name, batch }) => batch && used.includes(name));
  return pauses && fits ? { ...rest, pauses } : rest;
}

const namesOf = (processes) => processes.map(({ name }) => name);
const singlesOf = (processes) => namesOf(processes.filter(({ runs }) => runs?.max === 1));

function terms({ processes, variables = [] }) {
  const subjects = [
    ...variables.flatMap(({ name }) => Array(3).fill({ variable: name })),
    ...STOCKS.map((stock) => ({ stock })),
    ...namesOf(processes).map((runs) => ({ runs })),
    ...singlesOf(processes).flatMap((name) => [{ start: name }, { end: name }, { duration: name }]),
  ];
  return few(
    fc
      .tuple(oneOf(subjects), oneOf([{}, {}, { weight: -1 }, { weight: 2 }, { weight: -3 }]))
      .map(([subject, factor]) => ({ ...subject, ...factor })),
    3,
  );
}

function condition(plan, depth) {
  const point = sometimes(2, oneOf(["start", "end"]));
  const precedence = fc
    .tuple(
      someOf(namesOf(plan.processes), 2),
      record({ from: point, to: point }),
      int(-2, 2),
      sometimes(2, int(0, 2)),
    )
    .map(([[before, after], points, lag, slack]) => ({
      kind: "precedence",
      before,
      after,
      ...points,
      lag,
      ...(slack >= 0 && { maxLag: lag + slack }),
    }));
  const linear = fc.tuple(terms(plan), int(-2, 4), int(0, 4)).map(([sum, limit, form]) => ({
    kind: "linear",
    terms: sum,
    ...(form < 3 && { min: limit - form }),
    ...(form > 0 && { max: limit + form - 1 }),
  }));
  if (depth === 0) return fc.oneof(precedence, linear);
  const part = condition(plan, depth - 1);
  return fc.oneof(
    precedence,
    linear,
    few(part, 3).map((of) => ({ kind: "atLeast", count: Math.ceil(of.length / 2), of })),
    part.map((inner) => ({ kind: "not", constraint: inner })),
    // biome-ignore lint/suspicious/noThenProperty: it is a field of the model
    record({ kind: fc.constant("if"), condition: part, then: part, else: sometimes(2, part) }),
  );
}

function sameOrder(processes) {
  const singles = singlesOf(processes);
  if (singles.length < 2) return [];
  const pair = fc.shuffledSubarray(singles, { minLength: 2, maxLength: 2 });
  return [fc.tuple(pair, pair).map((sequences) => ({ kind: "sameOrder", sequences }))];
}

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
        { kind: "distinctResource", processes: names, among },
      ].at(kind),
    );

const weight = sometimes(2, int(0, 3));

const goal = (plan) =>
  fc.oneof(
    record({ linear: terms(plan) }),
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
])
  .chain((names) =>
    record({
      horizon: int(4, 6),
      stocks: fc.tuple(...STOCKS.map(stock), fc.constant({ name: "ration", quantity: 2 })),
      resources: fc.tuple(...RESOURCES.map(resource)),
      processes: fc.tuple(...names.map(process)),
      variables: sometimes(
        3,
        int(-2, 1).map((min) => [{ name: "v", min, max: min + 2 }]),
      ),
    }),
  )
  .chain((plan) =>
    record({
      goals: few(goal(plan)),
      constraints: fc.array(
        fc.oneof(
          { arbitrary: constraint(namesOf(plan.processes)), weight: 3 },
          { arbitrary: condition(plan, 2), weight: 3 },
          ...sameOrder(plan.processes),
        ),
        { maxLength: 2 },
      ),
    }).map((rest) => ({
      ...plan,
      ...rest,
      processes: plan.processes.map((one) => withFittingPauses(one, plan.resources)),
    })),
  );
