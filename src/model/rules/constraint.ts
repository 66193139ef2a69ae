import { didYouMean, FieldError, quote, type Steps } from "../field-error.js";
import type { Process } from "../model.js";
import type { Constraint, LinearTerm } from "../plan.js";
import { type ConstraintOf, subjectOf } from "../terms.js";
import { checkRange, checkReferences, type Declared, lookUp } from "./common.js";

/** What a constraint or a term can name. */
export interface Scope {
  processes: Declared<Process>;
  resources: Declared;
  variables: Declared;
  stocks(): ReadonlySet<string>;
}

export function checkConstraint(constraint: Constraint, scope: Scope, path: Steps): void {
  if ("processes" in constraint)
    checkReferences(constraint.processes, scope.processes, "process", [...path, "processes"]);
  if ("among" in constraint)
    checkReferences(constraint.among, scope.resources, "resource", [...path, "among"]);
  switch (constraint.kind) {
    case "precedence":
      checkPair(constraint, "before", "after", scope, path);
      checkLags(constraint, path);
      break;
    case "implies":
      checkPair(constraint, "process", "requires", scope, path);
      break;
    case "choose":
      checkRange(constraint, path);
      break;
    case "linear":
      checkRange(constraint, path);
      checkTerms(constraint.terms, scope, [...path, "terms"]);
      break;
    case "atLeast":
      checkAtLeast(constraint, scope, path);
      break;
    case "not":
      checkConstraint(constraint.constraint, scope, [...path, "constraint"]);
      break;
    case "if":
      for (const part of ["condition", "then", "else"] as const) {
        if (constraint[part]) checkConstraint(constraint[part], scope, [...path, part]);
      }
      break;
    case "sameOrder":
      checkSequences(constraint.sequences, scope, [...path, "sequences"]);
  }
}

export function checkTerms(terms: LinearTerm[], scope: Scope, path: Steps): void {
  terms.forEach((term, index) => {
    const [field, name] = subjectOf(term);
    const at = [...path, index, field];
    if (field === "variable") lookUp(name, scope.variables, "variable", at);
    else if (field === "runs") lookUp(name, scope.processes, "process", at);
    else if (field !== "stock") requireSingle(lookUp(name, scope.processes, "process", at), field, at);
    else if (!scope.stocks().has(name))
      throw new FieldError(at, `${quote(name)} is not a stock`, didYouMean(name, scope.stocks()));
  });
}

function requireSingle({ name, runs }: Process, rule: string, path: Steps): void {
  if ((runs?.max ?? Infinity) <= 1) return;
  const message = `"${rule}" cannot be combined with ${quote(name)}, which can run more than once`;
  throw new FieldError(path, message, 'give that process "runs": 1 or "runs": { "max": 1 }');
}

function checkPair<Field extends string>(
  pair: Record<NoInfer<Field>, string>,
  first: Field,
  second: Field,
  { processes }: Scope,
  path: Steps,
): void {
  for (const field of [first, second]) lookUp(pair[field], processes, "process", [...path, field]);
  if (pair[first] === pair[second])
    throw new FieldError([...path, second], `${quote(pair[first])} stands on both sides`);
}

function checkLags({ lag, maxLag = Infinity }: ConstraintOf<"precedence">, path: Steps): void {
  if ((lag ?? 0) <= maxLag) return;
  const hint = lag === undefined ? '"lag" is 0 unless it is given' : undefined;
  throw new FieldError(
    [...path, "maxLag"],
    `"maxLag" is ${maxLag}, less than the "lag" of ${lag ?? 0}`,
    hint,
  );
}

function checkAtLeast({ count, of }: ConstraintOf<"atLeast">, scope: Scope, path: Steps): void {
  if (count > of.length)
    throw new FieldError([...path, "count"], `"count" is ${count}, but "of" lists ${of.length}`);
  of.forEach((condition, index) => {
    checkConstraint(condition, scope, [...path, "of", index]);
  });
}

function checkSequences(sequences: string[][], { processes }: Scope, path: Steps): void {
  sequences.forEach((names, index) => {
    const at = [...path, index];
    if (names.length !== sequences[0].length)
      throw new FieldError(
        at,
        `this list's length is ${names.length}, but the first has ${sequences[0].length}`,
      );
    checkReferences(names, processes, "process", at);
    names.forEach((name, position) => {
      requireSingle(processes.get(name) as Process, "sameOrder", [...at, position]);
    });
  });
}
