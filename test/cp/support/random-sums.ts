// The conditions and objectives of a random form.

import {
  END,
  HOLDS,
  IN_MODE,
  type Objective,
  RUNS,
  START,
  type Tasks,
  type Term,
  VARIABLE,
} from "../../../src/compile/tasks/form.js";
import type { Draw } from "./draw.js";

export const NO_GOAL: Objective = {
  constant: 0,
  makespan: 0,
  cost: 0,
  flowTime: 0,
  tardiness: 0,
  earliness: 0,
  lateCount: 0,
  maxTardiness: 0,
  terms: [],
};

const CHOICES = [IN_MODE, RUNS] as const;
const NUMBERS = [START, END, VARIABLE] as const;

function term(draw: Draw, form: Tasks, kinds: readonly Term["kind"][]): Term {
  const countOf = (kind: Term["kind"]) =>
    (kind === VARIABLE ? form.variables : kind === HOLDS ? form.conditions : form.tasks).length;
  const kind = draw.pick(kinds.filter((candidate) => countOf(candidate) > 0));
  const index = draw.int(0, countOf(kind) - 1);
  const mode = kind === IN_MODE ? draw.int(0, form.tasks[index].modes.length - 1) : 0;
  return { kind, index, mode, weight: draw.pick([1, 1, 1, -1, -1, 2, -2, 3]) };
}

export function addConditions(draw: Draw, form: Tasks): void {
  if (draw.uses("budgets")) {
    const terms = draw.list(draw.int(2, 5), () => term(draw, form, CHOICES));
    const min = draw.chance(0.5) ? draw.int(-1, 1) : -Infinity;
    form.conditions.push({ terms, min, max: draw.int(1, 5), isRequired: true });
  }
  if (!draw.uses("logic")) return;
  if (draw.chance(0.5)) form.variables.push({ min: draw.int(-2, 0), max: draw.int(0, 1) });
  for (let left = draw.int(1, 4); left > 0; left--) {
    const isLogical = form.conditions.length > 0 && draw.chance(left === 1 ? 0.8 : 0.2);
    const terms = draw.list(draw.int(1, 3), (at) =>
      term(draw, form, isLogical ? [HOLDS] : at === 0 ? NUMBERS : [...CHOICES, ...NUMBERS]),
    );
    const centre = isLogical ? draw.int(0, 1) : draw.int(-2, 5);
    const [min, max] = draw.pick([
      [centre, Infinity],
      [-Infinity, centre],
      [centre, centre + draw.int(0, 3)],
    ]);
    form.conditions.push({ terms, min, max, isRequired: left === 1 });
  }
}

export function addObjectives(draw: Draw, form: Tasks): void {
  const weight = (isUsed: boolean) => (isUsed ? draw.int(1, 3) : 0);
  const terms = (isUsed: boolean, kinds: readonly Term["kind"][]) =>
    draw.list(isUsed ? draw.int(1, 4) : 0, () => term(draw, form, kinds));
  form.objectives = draw.list(draw.pick([0, 1, 1, 1, 2]), () => ({
    constant: draw.int(-3, 3),
    makespan: weight(draw.chance(0.3)),
    cost: weight(draw.uses("choiceGoals", 0.7)),
    flowTime: weight(draw.uses("timeGoals", 0.3)),
    tardiness: weight(draw.uses("timeGoals", 0.5)),
    earliness: weight(draw.uses("earliness", 0.7)),
    lateCount: weight(draw.uses("timeGoals", 0.3)),
    maxTardiness: weight(draw.uses("timeGoals", 0.3)),
    terms: [
      ...terms(draw.uses("choiceGoals", 0.6), CHOICES),
      ...terms(draw.uses("linearGoals", 0.6), NUMBERS),
    ],
  }));
  form.objectives.push({ ...NO_GOAL, makespan: 1 });
}
