// Constraints in words, for conflicts and faults.

import type { Constraint, LinearTerm, Range } from "./plan.js";
import { type ConstraintOf, subjectOf } from "./terms.js";

export const quoted = (name: string): string => `"${name}"`;
export const cycles = (count: number): string => `${count} ${Math.abs(count) === 1 ? "cycle" : "cycles"}`;
const listed = (names: string[]): string => names.map(quoted).join(", ");

export function constraintText(rule: Constraint): string {
  switch (rule.kind) {
    case "precedence":
      return precedenceText(rule);
    case "implies":
      return `if ${quoted(rule.process)} runs, so does ${quoted(rule.requires)}`;
    case "noOverlap":
      return `only one launch of ${listed(rule.processes)} runs at a time`;
    case "choose":
      return `${countText(rule, String)} of ${listed(rule.processes)} run`;
    case "sameResource":
      return `${listed(rule.processes)} pick the same of ${listed(rule.among)}`;
    case "distinctResource":
      return `${listed(rule.processes)} pick different ones of ${listed(rule.among)}`;
    case "sameOrder":
      return `${rule.sequences.map((names) => `(${listed(names)})`).join(" and ")} start in the same order`;
    case "linear":
      return `${sumText(rule.terms)} is ${rangeText(rule, String)}`;
    case "atLeast":
      return `at least ${rule.count} of these hold: ${rule.of.map(nested).join(", ")}`;
    case "not":
      return `not ${nested(rule.constraint)}`;
    case "if":
      return `if ${nested(rule.condition)} then ${nested(rule.then)}${rule.else ? ` else ${nested(rule.else)}` : ""}`;
  }
}

function nested(rule: Constraint): string {
  return `(${constraintText(rule)})`;
}

function precedenceText(rule: ConstraintOf<"precedence">): string {
  const { before, after, from = "end", to = "start", lag = 0, maxLag } = rule;
  const wait = lag || maxLag !== undefined ? `${rangeText({ min: lag, max: maxLag }, cycles)} ` : "";
  return `${quoted(after)} ${to}s ${wait}after ${quoted(before)} ${from}s`;
}

export function sumText(terms: LinearTerm[]): string {
  const parts = terms.map((term, index) => {
    const { weight = 1 } = term;
    const [field, name] = subjectOf(term);
    const sign = weight < 0 ? (index ? " - " : "-") : index ? " + " : "";
    const factor = Math.abs(weight) === 1 ? "" : `${Math.abs(weight)} x `;
    return `${sign}${factor}${field === "variable" ? "" : `${field} `}${quoted(name)}`;
  });
  return parts.join("") || "0";
}

/** Of a range of counts, whose least goes without saying when it is 0. */
export function countText({ min = 0, max }: Range, show: (value: number) => string): string {
  return rangeText({ min: min === 0 && max ? undefined : min, max }, show);
}

export function rangeText({ min, max }: Range, show: (value: number) => string): string {
  if (min === undefined) return max === undefined ? "anything" : `at most ${show(max)}`;
  if (min === max) return `exactly ${show(min)}`;
  return max === undefined ? `at least ${show(min)}` : `at least ${show(min)} and at most ${show(max)}`;
}
