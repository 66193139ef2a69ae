// Reading linear terms and constraints.

import type { Model } from "./model.js";
import type { Condition, Constraint, LinearTerm } from "./plan.js";

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;

export const TERM_FIELDS = ["variable", "stock", "runs", "start", "end", "duration"] as const;

export type TermField = (typeof TERM_FIELDS)[number];

/** What a term reads, and of which variable, stock or process. */
export function subjectOf(term: LinearTerm): [field: TermField, name: string] {
  const names = term as Partial<Record<TermField, string>>;
  const field = TERM_FIELDS.find((known) => names[known] !== undefined) as TermField;
  return [field, names[field] as string];
}

/** The constraint itself, or for logic the linear constraints and precedences inside it. */
export function atomsOf(constraint: Constraint): Exclude<Constraint, { kind: "atLeast" | "not" | "if" }>[] {
  switch (constraint.kind) {
    case "atLeast":
      return constraint.of.flatMap(atomsOf);
    case "not":
      return atomsOf(constraint.constraint);
    case "if":
      return [constraint.condition, constraint.then, constraint.else ?? ([] as Condition[])]
        .flat()
        .flatMap(atomsOf);
    default:
      return [constraint];
  }
}

/** The processes that a constraint names, each once. */
export function processesOf(constraint: Constraint): string[] {
  const names = atomsOf(constraint).flatMap((atom) => {
    if (atom.kind === "precedence") return [atom.before, atom.after];
    if (atom.kind === "implies") return [atom.process, atom.requires];
    if (atom.kind === "sameOrder") return atom.sequences.flat();
    return atom.kind === "linear" ? processesIn(atom.terms) : atom.processes;
  });
  return [...new Set(names)];
}

export function processesIn(terms: LinearTerm[]): string[] {
  return terms
    .map(subjectOf)
    .flatMap(([field, name]) => (field === "variable" || field === "stock" ? [] : name));
}

/** The processes whose one start or end a constraint reads, so that they have to run at most once. */
export function timedProcesses({ constraints = [] }: Model): Set<string> {
  const names = constraints.flatMap(atomsOf).flatMap((atom) => {
    if (atom.kind === "sameOrder") return atom.sequences.flat();
    return atom.kind === "linear" ? processesIn(atom.terms.filter((term) => !("runs" in term))) : [];
  });
  return new Set(names);
}
