import type { Amount, Model, Process, Stock } from "./model.js";
import { isPlainProcess, isPlainStock } from "./plain.js";
import type { Calendar, Constraint, Interval, Mode, Range, Resource, Setups, Use, Variable } from "./plan.js";
import {
  type Choice,
  type Field,
  type Fields,
  fields,
  list,
  optional,
  type Shape,
  some,
  whole,
  word,
} from "./shape.js";
import { TERM_FIELDS } from "./terms.js";

type Item<T> = NonNullable<T> extends (infer Element)[] ? Element : NonNullable<T>;

export const MEASURES = [
  "makespan",
  "cost",
  "flowTime",
  "tardiness",
  "earliness",
  "lateCount",
  "maxTardiness",
];

const name: Shape = { type: "name" };
const number = whole();
const positive = whole(1);
const maybeNumber = optional(number);
const signed = whole(Number.MIN_SAFE_INTEGER);
const cycle: Shape = { ...number, isCycle: true };
const signedCycle: Shape = { ...signed, isCycle: true };
const maybeFlag = optional({ type: "flag" });
const maxDelay = optional({ ...number, orWord: "none" });
const interval = { from: cycle, to: cycle };
const range = { min: maybeNumber, max: maybeNumber };
const bareQuantity = { shape: number, expand: (quantity: unknown) => ({ quantity }) };

const amounts: Shape = {
  type: "table",
  key: "stock",
  isBare: true,
  item: fields<Amount>("amount", { stock: name, quantity: number }, bareQuantity),
};

const change = fields<Item<Stock["changes"]>>("change", { cycle, quantity: signed });

const stock = fields<Stock>(
  "stock",
  {
    name,
    quantity: { shape: number, fallback: 0 },
    capacity: maybeNumber,
    floor: maybeNumber,
    changes: optional(list(change)),
    final: maybeNumber,
  },
  bareQuantity,
);

const use = fields<Use>(
  "use",
  { from: some(name), count: optional(positive), units: maybeNumber },
  { shape: name, expand: (resource) => ({ from: [resource] }) },
);

const mode = fields<Mode>("mode", {
  name,
  delay: maybeNumber,
  maxDelay,
  needs: optional(amounts),
  results: optional(amounts),
  uses: optional(list(use)),
  cost: maybeNumber,
});

const runs = fields<Range>("runs", range, { shape: number, expand: (times) => ({ min: times, max: times }) });

const due = fields<Item<Process["due"]>>(
  "due",
  { cycle: signedCycle, weight: maybeNumber, earlyWeight: maybeNumber },
  { shape: signedCycle, expand: (bare) => ({ cycle: bare }) },
);

const process = fields<Process>("process", {
  name,
  needs: { shape: amounts, fallback: [] },
  results: { shape: amounts, fallback: [] },
  delay: { shape: number, fallback: 0, replacedIn: "modes" },
  maxDelay,
  pauses: maybeFlag,
  family: optional(name),
  runs: optional(runs),
  earliestStart: optional(cycle),
  latestEnd: optional(cycle),
  fixedStart: optional(cycle),
  due: optional(due),
  cost: maybeNumber,
  uses: optional(list(use)),
  modes: optional(some(mode)),
});

const shifts = fields<Item<Resource["shifts"]>>("shifts", {
  every: positive,
  windows: some(fields<Interval>("interval", interval)),
});

const workload = fields<Item<Resource["workload"]>>("workload", {
  ...interval,
  min: maybeNumber,
  max: { shape: number, fallback: Number.MAX_SAFE_INTEGER, beside: "min" },
  every: optional(positive),
});

const absence = fields<Item<Resource["unavailable"]>>("absence", { ...interval, units: maybeNumber });

const setups = fields<Setups>("setups", {
  families: some(name),
  delay: optional(list(list(number))),
  cost: optional(list(list(number))),
  initial: optional(name),
});

const resource = fields<Resource>(
  "resource",
  {
    name,
    capacity: maybeNumber,
    unavailable: optional(list(absence)),
    shifts: optional(shifts),
    workload: optional(list(workload)),
    gap: maybeNumber,
    costPerCycle: maybeNumber,
    setups: optional(setups),
    batch: maybeFlag,
  },
  { shape: name, expand: (bare) => ({ name: bare }) },
);

function kind<Kind extends Constraint["kind"]>(
  title: Kind,
  rest: Record<Exclude<keyof Extract<Constraint, { kind: Kind }>, "kind" | "comment">, Shape | Field>,
): Fields {
  return fields<object>(title, { kind: word(title), ...rest });
}

const group = { processes: some(name) };

const terms = list({
  type: "choice",
  expected: `an object with one of ${TERM_FIELDS.join(", ")}`,
  options: TERM_FIELDS.map((field) =>
    fields<object>(`linear ${field} term`, { [field]: name, weight: optional(signed) }),
  ),
});

const maybeSigned = optional(signed);
const point = optional(word("start", "end"));

/** Its options are added below, since they hold conditions themselves. */
const condition: Choice = { type: "choice", expected: 'an object with a "kind"', options: [] };

condition.options.push(
  kind("precedence", {
    before: name,
    after: name,
    from: point,
    to: point,
    lag: maybeSigned,
    maxLag: maybeSigned,
  }),
  kind("linear", { terms, min: maybeSigned, max: maybeSigned }),
  kind("atLeast", { count: number, of: list(condition) }),
  kind("not", { constraint: condition }),
  // biome-ignore lint/suspicious/noThenProperty: it holds data, so nothing takes the object for a promise
  kind("if", { condition, then: condition, else: optional(condition) }),
);

const constraint: Shape = {
  ...condition,
  options: [
    ...condition.options,
    kind("noOverlap", group),
    kind("choose", { ...group, ...range }),
    kind("implies", { process: name, requires: name }),
    kind("sameResource", { ...group, among: some(name) }),
    kind("distinctResource", { ...group, among: some(name) }),
    kind("sameOrder", { sequences: some(list(name)) }),
  ],
};

const minimize = word(...MEASURES);

const term: Shape = {
  type: "choice",
  expected: 'an object with "maximize" or "minimize"',
  options: [
    fields<object>("stock term", { maximize: name, weight: maybeNumber }),
    fields<object>("measure term", { minimize, weight: maybeNumber }),
  ],
};

const goal: Shape = {
  type: "choice",
  expected: 'the name of a stock to maximise, "time", or an object with "minimize", "weighted" or "linear"',
  orName: true,
  options: [
    fields<object>("goal", { minimize }),
    fields<object>("weighted goal", { weighted: some(term) }),
    fields<object>("linear goal", { linear: terms }),
  ],
};

const variable = fields<Variable>("variable", { name, min: signed, max: signed });

export const CALENDAR = fields<Calendar>("calendar", { start: { type: "date" }, cycleMinutes: positive });

export const MODEL = fields<Model>("model", {
  calendar: optional(CALENDAR),
  horizon: optional(cycle),
  goals: some(goal),
  stocks: { shape: { type: "table", key: "name", item: { ...stock, isPlain: isPlainStock } }, fallback: [] },
  resources: optional(list(resource)),
  processes: list({ ...process, isPlain: isPlainProcess }),
  variables: optional({ type: "table", key: "name", item: variable, orList: true }),
  constraints: optional(list(constraint)),
});
