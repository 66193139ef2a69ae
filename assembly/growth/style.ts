// How a pass searches. No one setting suits every model, so each pass draws its own around the present
// one, which moves towards the draws that improve the incumbent.
//
// The first setting was fitted on the growing examples of the krpsim course and its students (inception,
// pomme, strigoi, factorio), and checked on generated workshops, farms and strategy games.

import { randomUnit } from "../common/random";

export class Style {
  /** States in the beam. */
  width: f64 = 1;
  /** The scale of the programme's grid. */
  knots: f64 = 48;
  /** The least number of knots from one review to the next. */
  near: f64 = 2;
  /** Stops on the way to the horizon. */
  reviews: f64 = 8;
  /** The most programmes solved at one stop. */
  solves: i32 = 1;
  /** The error at which a programme counts as solved, as a share of its value. */
  tolerance: f64 = 1e-3;
  /** The penalty for each unit away from the plan, as a share of its price. */
  pull: f64 = 0;
  /** The penalty for a unit likely to be left unused, as a share of what that would cost. */
  idleness: f64 = 0;
  /** The penalty for having none of a stock that the plan has yet to borrow, as a share of the plan's value. */
  caution: f64 = 0;
  /** At first, states count as alike if they differ by less than this share of the plan's value. */
  grain: f64 = 0;
  /** Every count is tried, and all states that differ are kept apart. */
  isExhaustive: bool = true;
}

/** A figure that is drawn within a factor of its middle. */
class Setting {
  private drawn: f64 = 0;

  constructor(
    private middle: f64,
    private readonly factor: f64,
  ) {}

  draw(): f64 {
    this.drawn = this.middle * this.factor ** (2 * randomUnit() - 1);
    return this.drawn;
  }

  reinforce(): void {
    this.middle = sqrt(this.middle * this.drawn);
  }
}

const knots = new Setting(22, 1.3);
const near = new Setting(6.5, 1.2);
const reviews = new Setting(17, 1.2);
const pull = new Setting(0.07, 1.7);
const idleness = new Setting(0.2, 1.7);
const caution = new Setting(0.02, 2);
const SETTINGS: StaticArray<Setting> = [knots, near, reviews, pull, idleness, caution];

export const SURVEY_STYLE = new Style();
const searching = new Style();
const proving = new Style();

/** `effort` is 1 for a first rough pass, and `gap` is the share of the bound that the incumbent lacks. */
export function searchingStyle(effort: f64, width: f64, gap: f64): Style {
  searching.width = width;
  searching.knots = knots.draw() * effort ** 0.35;
  searching.near = near.draw() * effort ** 0.25;
  searching.reviews = reviews.draw() * effort ** 0.2;
  searching.solves = 8;
  searching.tolerance = toleranceFor(gap);
  searching.pull = pull.draw();
  searching.idleness = idleness.draw();
  searching.caution = caution.draw();
  searching.grain = min(0.01, gap / 4);
  searching.isExhaustive = false;
  return searching;
}

/** The last searching style has improved the incumbent. */
export function reinforceStyle(): void {
  for (let at = 0; at < SETTINGS.length; at++) SETTINGS[at].reinforce();
}

/** Ranks states by their bounds alone, so that those given up have the lowest. */
export function provingStyle(effort: f64, width: f64, gap: f64): Style {
  proving.width = width;
  proving.knots = 100 * effort ** 0.35;
  proving.reviews = 30;
  proving.solves = 3;
  proving.tolerance = toleranceFor(gap / 4);
  return proving;
}

function toleranceFor(gap: f64): f64 {
  return min(max(gap / 30, 1e-8), 4e-3);
}
