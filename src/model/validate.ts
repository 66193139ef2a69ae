import { checkShape, mismatch } from "./check-shape.js";
import { didYouMean, FieldError, quote, type Steps } from "./field-error.js";
import { MAX_PROCESSES, TOO_MANY_PROCESSES } from "./limits.js";
import { type Amount, type Model, type Process, type Stock, stockNames, TIME } from "./model.js";
import { MEASURES, MODEL } from "./model-shape.js";
import type { Constraint, Interval, Range, Resource, Use } from "./plan.js";
import { isObject } from "./shape.js";

type Names = ReadonlySet<string>;

/** Up to this length, comparing a list's items in pairs is cheaper than making a set of them. */
const FEW = 8;

/** Throws an `InputError` with the `path` of the first field that is wrong or contradicts another. */
export function validateModel(model: Model): void {
  refuseOtherForms(model);
  checkShape(model, MODEL, []);
  if (model.processes.length > MAX_PROCESSES) throw new FieldError(["processes"], TOO_MANY_PROCESSES);
  declaredNames(model.stocks, "stock", ["stocks"]);
  const resources = declaredNames(model.resources ?? [], "resource", ["resources"]);
  const processes = declaredNames(model.processes, "process", ["processes"]);
  model.stocks.forEach(checkStock);
  model.resources?.forEach(checkResource);
  model.processes.forEach((process, index) => {
    checkProcess(process, resources, ["processes", index]);
  });
  model.constraints?.forEach((constraint, index) => {
    checkConstraint(constraint, processes, resources, ["constraints", index]);
  });
  checkGoals(model);
}

/** The likeliest wrong arguments get more than the name of their first unknown field. */
function refuseOtherForms(model: unknown): void {
  if (typeof model === "string") throw mismatch(model, "an object", [], "read it with parseModel(text)");
  if (!isObject(model) || !("version" in model)) return;
  if ("launches" in model) throw new FieldError([], "this is a result, not a model");
  throw new FieldError([], "this is a model's JSON file, not yet read", "read it with parseModel(text)");
}

function declaredNames(items: { name: string }[], noun: string, path: Steps): Names {
  const names = new Set<string>();
  items.forEach(({ name }, index) => {
    if (names.add(name).size > index) return;
    throw new FieldError([...path, index, "name"], `the ${noun} ${quote(name)} is declared twice`);
  });
  return names;
}

function checkStock({ floor = 0, capacity = Infinity }: Stock, index: number): void {
  if (floor <= capacity) return;
  throw new FieldError(["stocks", index, "floor"], `"floor" is ${floor}, above the capacity of ${capacity}`);
}

function checkResource({ unavailable, shifts, workload }: Resource, index: number): void {
  const path = ["resources", index];
  unavailable?.forEach((interval, position) => {
    checkInterval(interval, [...path, "unavailable", position]);
  });
  shifts?.windows.forEach((window, position) => {
    const at = [...path, "shifts", "windows", position];
    const hint = `write a shift that runs past ${shifts.every} as two windows: one up to there, one from 0`;
    checkInterval(window, at, hint);
    if (window.to <= shifts.every) return;
    throw new FieldError(
      [...at, "to"],
      `"to" is ${window.to}, but the shifts repeat at ${shifts.every}`,
      hint,
    );
  });
  workload?.forEach((limit, position) => {
    const at = [...path, "workload", position];
    checkInterval(limit, at);
    const length = limit.to - limit.from;
    if ((limit.every ?? length) >= length) return;
    throw new FieldError(
      [...at, "every"],
      `"every" is ${limit.every}, less than the interval's ${length} cycles`,
    );
  });
}

function checkInterval({ from, to }: Interval, path: Steps, hint = 'it ends just before "to"'): void {
  if (from >= to) throw new FieldError([...path, "to"], `the interval from ${from} to ${to} is empty`, hint);
}

function checkRange({ min = 0, max = Infinity }: Range, path: Steps): void {
  if (min > max) throw new FieldError([...path, "min"], `"min" is ${min}, above the "max" of ${max}`);
}

function checkProcess(process: Process, resources: Names, path: Steps): void {
  checkAmounts(process.needs, path, "needs");
  checkAmounts(process.results, path, "results");
  if (process.runs) checkRange(process.runs, [...path, "runs"]);
  if (!process.uses && !process.modes) return;
  const listed = checkUses(process.uses, resources, new Set(), path);
  declaredNames(process.modes ?? [], "mode", [...path, "modes"]);
  process.modes?.forEach((mode, index) => {
    const at = [...path, "modes", index];
    checkAmounts(mode.needs ?? [], at, "needs");
    checkAmounts(mode.results ?? [], at, "results");
    checkUses(mode.uses, resources, new Set(listed), at);
  });
}

function checkAmounts(amounts: Amount[], path: Steps, field: string): void {
  if (amounts.length <= FEW && !hasRepeat(amounts)) return;
  const seen = new Set<string>();
  amounts.forEach(({ stock }, index) => {
    if (seen.add(stock).size > index) return;
    throw new FieldError(
      [...path, field, index],
      `${quote(stock)} is listed twice`,
      "add the two quantities",
    );
  });
}

function hasRepeat(amounts: Amount[]): boolean {
  for (let later = 1; later < amounts.length; later++) {
    for (let index = 0; index < later; index++)
      if (amounts[index].stock === amounts[later].stock) return true;
  }
  return false;
}

/** Adds the resources that these may pick to `listed`. */
function checkUses(uses: Use[] | undefined, resources: Names, listed: Set<string>, path: Steps): Names {
  uses?.forEach(({ from, count = 1 }, index) => {
    const at = [...path, "uses", index];
    checkReferences(from, resources, "resource", [...at, "from"], listed);
    if (count <= from.length) return;
    const hint = '"count" picks different resources; "units" takes several of one pool';
    throw new FieldError([...at, "count"], `"count" is ${count}, but "from" lists ${from.length}`, hint);
  });
  return listed;
}

function checkConstraint(constraint: Constraint, processes: Names, resources: Names, path: Steps): void {
  const checkPair = (first: string, firstField: string, second: string, secondField: string): void => {
    checkReference(first, processes, "process", [...path, firstField]);
    checkReference(second, processes, "process", [...path, secondField]);
    if (first === second)
      throw new FieldError([...path, secondField], `${quote(first)} stands on both sides`);
  };
  if (constraint.kind === "precedence") checkPair(constraint.before, "before", constraint.after, "after");
  else if (constraint.kind === "implies")
    checkPair(constraint.process, "process", constraint.requires, "requires");
  else checkReferences(constraint.processes, processes, "process", [...path, "processes"]);
  if (constraint.kind === "choose") checkRange(constraint, path);
  if ("among" in constraint) checkReferences(constraint.among, resources, "resource", [...path, "among"]);
}

function checkReferences(
  names: string[],
  known: Names,
  noun: string,
  path: Steps,
  seen = new Set<string>(),
): void {
  names.forEach((name, index) => {
    checkReference(name, known, noun, [...path, index]);
    if (seen.has(name)) throw new FieldError([...path, index], `the ${noun} ${quote(name)} is listed twice`);
    seen.add(name);
  });
}

function checkReference(name: string, known: Names, noun: string, path: Steps): void {
  if (known.has(name)) return;
  const hint = didYouMean(name, known) ?? `a ${noun} has to be declared in the model's list of them`;
  throw new FieldError(path, `unknown ${noun} ${quote(name)}`, hint);
}

function checkGoals(model: Model): void {
  const unseen = new Map<string, Steps>();
  model.goals.forEach((goal, index) => {
    if (typeof goal === "string") {
      if (goal !== TIME) unseen.set(goal, ["goals", index]);
    } else if ("weighted" in goal) {
      goal.weighted.forEach((term, position) => {
        if ("maximize" in term) unseen.set(term.maximize, ["goals", index, "weighted", position, "maximize"]);
      });
    }
  });
  // Striking the goals off is several times cheaper than collecting every stock's name.
  for (const { name } of model.stocks) unseen.delete(name);
  for (const { results } of model.processes) {
    for (let index = 0; index < results.length && unseen.size > 0; index++)
      unseen.delete(results[index].stock);
  }
  if (unseen.size === 0) return;
  const stocks = new Set(stockNames(model));
  for (const [name, path] of unseen) {
    if (stocks.has(name)) continue;
    const hint = MEASURES.includes(name)
      ? `write { "minimize": "${name}" }`
      : didYouMean(name, [...stocks, TIME]);
    throw new FieldError(path, `the goal ${quote(name)} is not a stock`, hint);
  }
}
