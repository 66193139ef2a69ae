// Which processes and stocks the constraints and goals speak of.

import type { Model } from "../../model/model.js";
import type { Constraint, LinearTerm } from "../../model/plan.js";
import { subjectOf } from "../../model/terms.js";
import { weightsOf } from "../goals.js";

export interface Mentions {
  /** Every process that a constraint or a goal names. */
  named: Set<string>;
  /** Those of which a launch may be needed for a constraint's sake: one, or any number. */
  neededOnce: Set<string>;
  counted: Set<string>;
  /** The stocks of which more, or less, may be better at the end. */
  wantedHigh: Set<string>;
  wantedLow: Set<string>;
}

export function mentionsOf(model: Model): Mentions {
  const [named, neededOnce, counted, wantedHigh, wantedLow] = Array.from(
    { length: 5 },
    () => new Set<string>(),
  );
  const name = (processes: string[], also = named): void => {
    for (const process of processes) also.add(process) && named.add(process);
  };
  /** `sign` is 1 where a lower sum is never worse, -1 where a higher one, and 0 where either may be. */
  const readTerms = (terms: LinearTerm[], sign: number): void => {
    for (const term of terms) {
      const harm = sign * (term.weight ?? 1);
      if ("stock" in term) {
        if (harm <= 0) wantedHigh.add(term.stock);
        if (harm >= 0) wantedLow.add(term.stock);
      } else if (!("variable" in term)) name([subjectOf(term)[1]], harm > 0 ? named : counted);
    }
  };
  const read = (rule: Constraint, isNested: boolean): void => {
    if (rule.kind === "precedence") name([rule.before, rule.after], isNested ? counted : named);
    else if (rule.kind === "linear") {
      readTerms(rule.terms, isNested ? 0 : Number(rule.min === undefined) - Number(rule.max === undefined));
    } else if (rule.kind === "atLeast") for (const part of rule.of) read(part, true);
    else if (rule.kind === "not") read(rule.constraint, true);
    else if (rule.kind === "if")
      for (const part of [rule.condition, rule.then, rule.else]) part && read(part, true);
    else if (rule.kind === "implies") name([rule.process, rule.requires], neededOnce);
    else if (rule.kind === "sameOrder") name(rule.sequences.flat());
    else name(rule.processes, rule.kind === "choose" ? neededOnce : named);
  };
  for (const rule of model.constraints ?? []) read(rule, false);
  for (const { terms } of weightsOf(model)) readTerms(terms, 1);
  return { named, neededOnce, counted, wantedHigh, wantedLow };
}
