import { checkShape, mismatch } from "./check-shape.js";
import { didYouMean, FieldError, quote, type Steps } from "./field-error.js";
import { MAX_PROCESSES, TOO_MANY_PROCESSES } from "./limits.js";
import { type Model, type Stock, stockNames, TIME } from "./model.js";
import { MEASURES, MODEL } from "./model-shape.js";
import { checkRange, declared } from "./rules/common.js";
import { checkConstraint, checkTerms, type Scope } from "./rules/constraint.js";
import { checkProcess } from "./rules/process.js";
import { checkResource } from "./rules/resource.js";
import { isObject } from "./shape.js";

/** Throws an `InputError` with the `path` of the first field that is wrong or contradicts another. */
export function validateModel(model: Model): void {
  refuseOtherForms(model);
  checkShape(model, MODEL, []);
  if (model.processes.length > MAX_PROCESSES) throw new FieldError(["processes"], TOO_MANY_PROCESSES);
  declared(model.stocks, "stock", ["stocks"]);
  const resources = declared(model.resources ?? [], "resource", ["resources"]);
  const processes = declared(model.processes, "process", ["processes"]);
  const variables = declared(model.variables ?? [], "variable", ["variables"]);
  let stocks: Set<string> | undefined;
  const scope: Scope = {
    processes,
    resources,
    variables,
    stocks: () => (stocks ??= new Set(stockNames(model))),
  };
  model.stocks.forEach(checkStock);
  model.resources?.forEach((resource, index) => {
    checkResource(resource, index, model.horizon);
  });
  model.variables?.forEach((variable, index) => {
    checkRange(variable, ["variables", index]);
  });
  model.processes.forEach((process, index) => {
    checkProcess(process, resources, ["processes", index]);
  });
  model.constraints?.forEach((constraint, index) => {
    checkConstraint(constraint, scope, ["constraints", index]);
  });
  checkGoals(model, scope);
}

/** The likeliest wrong arguments get more than the name of their first unknown field. */
function refuseOtherForms(model: unknown): void {
  if (typeof model === "string") throw mismatch(model, "an object", [], "read it with parseModel(text)");
  if (!isObject(model) || !("version" in model)) return;
  if ("launches" in model) throw new FieldError([], "this is a result, not a model");
  throw new FieldError([], "this is a model's JSON file, not yet read", "read it with parseModel(text)");
}

function checkStock({ floor = 0, capacity = Infinity }: Stock, index: number): void {
  if (floor <= capacity) return;
  throw new FieldError(["stocks", index, "floor"], `"floor" is ${floor}, above the capacity of ${capacity}`);
}

function checkGoals(model: Model, scope: Scope): void {
  const unseen = new Map<string, Steps>();
  model.goals.forEach((goal, index) => {
    if (typeof goal === "string") {
      if (goal !== TIME) unseen.set(goal, ["goals", index]);
    } else if ("weighted" in goal) {
      goal.weighted.forEach((term, position) => {
        if ("maximize" in term) unseen.set(term.maximize, ["goals", index, "weighted", position, "maximize"]);
      });
    } else if ("linear" in goal) checkTerms(goal.linear, scope, ["goals", index, "linear"]);
  });
  // Striking the goals off is several times cheaper than collecting every stock's name.
  for (const { name } of model.stocks) unseen.delete(name);
  for (const { results } of model.processes) {
    for (let index = 0; index < results.length && unseen.size > 0; index++)
      unseen.delete(results[index].stock);
  }
  if (unseen.size === 0) return;
  const stocks = scope.stocks();
  for (const [name, path] of unseen) {
    if (stocks.has(name)) continue;
    const hint = MEASURES.includes(name)
      ? `write { "minimize": "${name}" }`
      : didYouMean(name, [...stocks, TIME]);
    throw new FieldError(path, `the goal ${quote(name)} is not a stock`, hint);
  }
}
