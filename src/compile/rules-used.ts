// Every rule that a model uses, so that an engine can list those it keeps and is refused the rest.

import type { Model } from "../model/model.js";
import { weightsOf } from "./goals.js";

const NO_RULES = new Set(["name", "comment", "quantity", "needs", "results", "delay", "kind"]);

/**
 * By rule, the path of its first use. A rule is a field, such as `process.maxDelay` or `precedence.maxLag`, a kind
 * of constraint, a measure such as `goal.cost`, or a value with a meaning of its own, such as `resource.handover`.
 */
export function rulesUsed(model: Model): Map<string, string> {
  const used = new Map<string, string>();
  const note = (rule: string, list: string, index: number, field = ""): void => {
    if (!used.has(rule)) used.set(rule, `${list}[${index}]${field && `.${field}`}`);
  };
  const noteFields = (kind: string, item: object, list: string, index: number): void => {
    for (const field in item) {
      const value = item[field as keyof object];
      if (value !== undefined && value !== false && !NO_RULES.has(field))
        note(`${kind}.${field}`, list, index, field);
    }
  };
  model.stocks.forEach((stock, index) => void noteFields("stock", stock, "stocks", index));
  model.processes.forEach((process, index) => {
    for (const part of [process, ...(process.modes ?? [])]) {
      noteFields("process", part, "processes", index);
      if (part.uses?.some(({ units }) => units === 0)) note("process.noUnits", "processes", index, "uses");
    }
  });
  model.resources?.forEach((resource, index) => {
    const { unavailable = [], workload = [] } = resource;
    noteFields("resource", resource, "resources", index);
    if (unavailable.some(({ from, to }) => from === to))
      note("resource.handover", "resources", index, "unavailable");
    if (unavailable.some(({ units }) => units !== undefined))
      note("resource.absence", "resources", index, "unavailable");
    if (workload.some(({ min }) => min)) note("resource.leastWork", "resources", index, "workload");
  });
  model.constraints?.forEach((rule, index) => {
    note(rule.kind, "constraints", index);
    if (rule.kind !== "precedence") return;
    const { before: _before, after: _after, from, to, lag = 0, ...rest } = rule;
    noteFields("precedence", rest, "constraints", index);
    if (from === "start" || to === "end" || lag < 0) note("precedence.overlap", "constraints", index);
  });
  weightsOf(model)
    .slice(0, -1)
    .forEach(({ measures, terms }, index) => {
      for (const [measure, weight] of Object.entries(measures))
        if (weight > 0) note(`goal.${measure}`, "goals", index);
      if (terms.some((term) => !("stock" in term))) note("goal.linear", "goals", index);
    });
  if (model.variables?.length) note("variables", "variables", 0);
  return used;
}

/** The path of the first rule that is not among those kept. */
export function firstUnsupported(used: Map<string, string>, kept: ReadonlySet<string>): string | undefined {
  for (const [rule, path] of used) if (!kept.has(rule)) return path;
  return undefined;
}
