import type { Model } from "../../model/model.js";
import { weightsOf } from "../goals.js";
import { firstUnsupported, rulesUsed } from "../rules-used.js";

const FIELDS = {
  stock: "capacity floor final",
  process: "runs due cost uses modes family maxDelay pauses noUnits",
  resource: "capacity unavailable handover shifts workload gap costPerCycle setups batch",
  goal: "makespan cost",
};

/** What the periodic engine keeps, as rules-used.ts names it. */
const PERIODIC_RULES: ReadonlySet<string> = new Set([
  ...Object.entries(FIELDS).flatMap(([kind, fields]) => fields.split(" ").map((field) => `${kind}.${field}`)),
  "noOverlap",
]);

/** The path of the first rule that the periodic engine cannot keep. */
export function unsupportedRule(model: Model, rules = rulesUsed(model)): string | undefined {
  const pathOf = (list: string, index: number, field = ""): string | undefined =>
    index < 0 ? undefined : `${list}[${index}]${field}`;
  const opensOutOfRange = model.stocks.findIndex(
    ({ quantity, floor = 0, capacity = Infinity }) => quantity < floor || quantity > capacity,
  );
  // A pattern can share out a limit only if each of its repeats lies within one period.
  const hasOddWorkload = (model.resources ?? []).findIndex(({ workload = [] }) =>
    workload.some(({ to, every = 0 }) => to > every),
  );
  const wantsLess = weightsOf(model).findIndex(({ terms }) => terms.some(({ weight = 1 }) => weight > 0));
  return (
    firstUnsupported(rules, PERIODIC_RULES) ??
    pathOf("stocks", opensOutOfRange, ".quantity") ??
    pathOf("resources", hasOddWorkload, ".workload") ??
    pathOf("goals", wantsLess)
  );
}
