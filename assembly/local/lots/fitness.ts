// How the searches rank schedules, valid or not, and when they take a worse one.

import { Floats, newFloats } from "../../common/memory";
import { randomUnit } from "../../common/random";
import { objectives } from "./plan";
import { objectiveValue } from "./schedule";
import { END, ENDS, OVERRUN, SHORTFALL, tallies, WHOLE_TASK } from "./state";

export function newFitness(): Floats {
  return newFloats(objectives.length + 2);
}

/** How far from valid the schedule is, then its objectives, then how much room it leaves. */
export function assess(fitness: Floats): void {
  fitness[0] = tallies[SHORTFALL] / WHOLE_TASK + tallies[OVERRUN] / (tallies[END] + 1);
  for (let rank = 0; rank < objectives.length; rank++) fitness[rank + 1] = objectiveValue(rank, tallies[END]);
  fitness[objectives.length + 1] = tallies[ENDS];
}

/** How fast the typical loss follows the losses met, and by how much less it rises than it falls. */
const DRIFT: f64 = 0.02;
const RISE: f64 = 0.5;

/** Between schedules that tie on the first objective, the search moves almost freely. */
const TIE_HEAT: f64 = 20;

/** Annealing on the first rank that differs. Each rank's heat is a share of a typical loss on it. */
export class Annealer {
  private readonly losses: Floats = newFitness();

  accepts(trial: Floats, current: Floats, heat: f64): bool {
    let rank = 0;
    while (rank < trial.length && trial[rank] === current[rank]) rank++;
    if (rank === trial.length || trial[rank] < current[rank]) return true;
    if (rank === 0 && current[0] === 0) return false;
    const loss = trial[rank] - current[rank];
    const typical = this.losses[rank];
    this.losses[rank] = typical === 0 ? loss : typical * (loss > typical ? 1 + RISE * DRIFT : 1 - DRIFT);
    return loss < -heat * (rank > 1 ? TIE_HEAT : 1) * typical * Math.log(1 - randomUnit());
  }
}
