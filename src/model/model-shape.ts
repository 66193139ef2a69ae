import { constraint, terms } from "./constraint-shape.js";
import type { Amount, Model, Process, Stock } from "./model.js";
import { isPlainProcess, isPlainStock } from "./plain.js";
import type { Calendar, Interval, Mode, Range, Resource, Setups, Use, Variable } from "./plan.js";
import {
  fields,
  list,
  name,
  number,
  optional,
  range,
  type Shape,
  signed,
  some,
  whole,
  word,
} from "./shape.js";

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

const positive = whole(1);
const maybeNumber = optional(number);
const cycle: Shape = { ...number, isCycle: true };
const signedCycle: Shape = { ...signed, isCycle: true };
const maybeFlag = optional({ type: "flag" });
const maxDelay = optional({ ...number, orWord: "none" });
const interval = { from: cycle, to: cycle };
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
