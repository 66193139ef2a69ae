import type { Amount, Model, Process, Stock } from "./model.js";
import { isPlainProcess, isPlainStock } from "./plain.js";
import type { Calendar, Constraint, Interval, Mode, Range, Resource, Use } from "./plan.js";
import { type Field, type Fields, fields, list, optional, type Shape, some, whole, word } from "./shape.js";

type Item<T> = NonNullable<T> extends (infer Element)[] ? Element : NonNullable<T>;

export const MEASURES = ["makespan", "cost", "flowTime", "tardiness"];

const name: Shape = { type: "name" };
const number = whole();
const positive = whole(1);
const maybeNumber = optional(number);
const interval = { from: number, to: number };
const intervalShape = fields<Interval>("interval", interval);
const range = { min: maybeNumber, max: maybeNumber };
const bareQuantity = { shape: number, expand: (quantity: unknown) => ({ quantity }) };

const amounts: Shape = {
  type: "table",
  key: "stock",
  isBare: true,
  item: fields<Amount>("amount", { stock: name, quantity: number }, bareQuantity),
};

const change = fields<Item<Stock["changes"]>>("change", {
  cycle: number,
  quantity: whole(Number.MIN_SAFE_INTEGER),
});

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
  { from: some(name), count: optional(positive), units: optional(positive) },
  { shape: name, expand: (resource) => ({ from: [resource] }) },
);

const mode = fields<Mode>("mode", {
  name,
  delay: maybeNumber,
  needs: optional(amounts),
  results: optional(amounts),
  uses: optional(list(use)),
  cost: maybeNumber,
});

const runs = fields<Range>("runs", range, { shape: number, expand: (times) => ({ min: times, max: times }) });

const due = fields<Item<Process["due"]>>(
  "due",
  { cycle: number, weight: maybeNumber },
  { shape: number, expand: (cycle) => ({ cycle }) },
);

const process = fields<Process>("process", {
  name,
  needs: { shape: amounts, fallback: [] },
  results: { shape: amounts, fallback: [] },
  delay: { shape: number, fallback: 0, replacedIn: "modes" },
  runs: optional(runs),
  earliestStart: maybeNumber,
  latestEnd: maybeNumber,
  fixedStart: maybeNumber,
  due: optional(due),
  cost: maybeNumber,
  uses: optional(list(use)),
  modes: optional(some(mode)),
});

const shifts = fields<Item<Resource["shifts"]>>("shifts", { every: positive, windows: some(intervalShape) });

const workload = fields<Item<Resource["workload"]>>("workload", {
  ...interval,
  max: number,
  every: optional(positive),
});

const resource = fields<Resource>(
  "resource",
  {
    name,
    capacity: optional(positive),
    unavailable: optional(list(intervalShape)),
    shifts: optional(shifts),
    workload: optional(list(workload)),
    gap: maybeNumber,
    costPerCycle: maybeNumber,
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

const constraint: Shape = {
  type: "choice",
  expected: 'an object with a "kind"',
  options: [
    kind("precedence", { before: name, after: name, lag: maybeNumber }),
    kind("noOverlap", group),
    kind("choose", { ...group, ...range }),
    kind("implies", { process: name, requires: name }),
    kind("sameResource", { ...group, among: some(name) }),
    kind("distinctResource", { ...group, among: some(name) }),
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
  expected: 'the name of a stock to maximise, "time", or an object with "minimize" or "weighted"',
  orName: true,
  options: [fields<object>("goal", { minimize }), fields<object>("weighted goal", { weighted: some(term) })],
};

export const MODEL = fields<Model>("model", {
  calendar: optional(fields<Calendar>("calendar", { start: { type: "date" }, cycleMinutes: positive })),
  horizon: maybeNumber,
  goals: some(goal),
  stocks: { shape: { type: "table", key: "name", item: { ...stock, isPlain: isPlainStock } }, fallback: [] },
  resources: optional(list(resource)),
  processes: some({ ...process, isPlain: isPlainProcess }),
  constraints: optional(list(constraint)),
});
