// Which levels of a score an engine has to search. Goals that differ only in their wording get the same.

import type { Score } from "../../run/score.js";
import type { DraftObjective } from "./draft.js";

/** Its value is the constant, plus the weight times one of the form's objectives. */
export interface Level {
  constant: number;
  weight: number;
  objective: number;
}

/** A level that cannot vary goes, and so do those at the end that are the makespan in all but scale. */
export function foldLevels(all: DraftObjective[]): { levels: Level[]; objectives: DraftObjective[] } {
  const constants = all.map(constantPart);
  const firstFolded = 1 + all.findLastIndex((_, level) => constants[level] === undefined);
  const objectives: DraftObjective[] = [];
  const levels = all.map((objective, level): Level => {
    const [constant, weight] = [constants[level], objective.measures.makespan];
    if (constant !== undefined && (weight === 0 || level >= firstFolded)) {
      return { constant, weight, objective: objectives.length };
    }
    return { constant: 0, weight: 1, objective: objectives.push(objective) - 1 };
  });
  return { levels, objectives: [...objectives, all[all.length - 1]] };
}

/** A score or a bound of the form, as one of the model. */
export function unfold(levels: Level[], score: Score): number[] {
  return levels.map(({ constant, weight, objective }) => constant + (weight && weight * score[objective]));
}

/** Undefined if anything but the makespan can change the objective. */
function constantPart({ measures: { makespan, ...others }, sum }: DraftObjective): number | undefined {
  if (Object.values(others).some(Boolean) || !sum.isOnChoices) return undefined;
  const { min, max } = sum.range(0);
  return min === max ? min : undefined;
}
