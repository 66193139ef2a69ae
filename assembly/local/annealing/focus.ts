// Lexicographic goals. A round works on one objective, and weighs those before it so heavily that they hold.

import { Floats, newFloats } from "../../common/memory";
import { Objective } from "../../tasks/form";
import { hasIncumbent, incumbent } from "../../tasks/incumbent";
import { form } from "./shop";

export class Focus {
  /** By objective: its weight in the energy. */
  factors: Floats = newFloats(form.objectives.length);
  /** The energy of one unit of the objective before this one. */
  wall: f64 = Infinity;
  /** No schedule has less energy, unless it improves an earlier objective. */
  floor: f64 = 0;

  constructor(level: i32) {
    this.factors[level] = 1;
    for (let earlier = level - 1; earlier >= 0; earlier--) {
      const room = <f64>incumbent.score[earlier + 1] - leastOf(form.objectives[earlier + 1]);
      this.factors[earlier] = this.factors[earlier + 1] * 2 * (room + 1);
      this.floor +=
        this.factors[earlier] * <f64>(incumbent.score[earlier] - form.objectives[earlier].constant);
    }
    if (level > 0) this.wall = this.factors[level - 1];
    this.floor += leastOf(form.objectives[level]) - <f64>form.objectives[level].constant;
  }
}

/** Whether the incumbent plainly cannot be improved on this level. */
export function isSettled(level: i32): bool {
  return hasIncumbent() && <f64>incumbent.score[level] <= leastOf(form.objectives[level]);
}

function leastOf(goal: Objective): f64 {
  let least = <f64>goal.constant;
  for (let i = 0; i < goal.terms.length; i++) least += <f64>min(0, goal.terms[i].weight);
  return least;
}
