import type { Model } from "./model.js";
import type { ProcessRules, StockRules } from "./plan.js";

const STOCK_RULES: (keyof StockRules)[] = ["capacity", "floor", "changes", "final"];
const PROCESS_RULES: (keyof ProcessRules)[] = [
  "runs",
  "earliestStart",
  "latestEnd",
  "fixedStart",
  "due",
  "cost",
  "uses",
  "modes",
  "maxDelay",
  "pauses",
  "family",
];

/** Whether the model has a rule or an objective that a classic config cannot state. */
export function isPlan(model: Model): boolean {
  return (
    Boolean(model.resources?.length || model.constraints?.length || model.variables?.length) ||
    model.processes.length === 0 ||
    model.goals.some((goal) => typeof goal !== "string") ||
    model.stocks.some((stock) => STOCK_RULES.some((rule) => stock[rule] !== undefined)) ||
    model.processes.some((process) => PROCESS_RULES.some((rule) => process[rule] !== undefined))
  );
}
