// How a pass searches. No one setting suits every model, so each pass draws its own.

export interface Style {
  /** States in the beam. */
  width: number;
  /** About how many knots the programme has. */
  knots: number;
  /** The least number of knots from one review to the next. */
  near: number;
  /** The least number of stops between cycle 0 and the horizon. */
  reviews: number;
  /** The most programmes solved at one stop. */
  solves: number;
  /** The penalty for each unit away from the plan, as a share of its price. */
  pull: number;
  /** The penalty for a unit likely to be left unused, as a share of what that would cost. */
  idleness: number;
  /** States count as alike if they differ by less than this share of the plan's value. */
  grain: number;
  /** Every count is tried, and all states that differ are kept apart. */
  isExhaustive: boolean;
}

const KNOTS = 30;
const KE = 0.4;
const NEAR = 7;
const REVIEWS = 16;
const SOLVES = 2.5;
const GRAIN = 3e-3;
const PLAIN = { near: 1, pull: 0, idleness: 0, grain: 0, isExhaustive: false };

export const SURVEY_STYLE: Style = { ...PLAIN, width: 1, knots: 48, reviews: 8, solves: 1 };

/** `effort` is 1 for a first rough pass. `random` is uniform in [0, 1). */
export function drawStyle(effort: number, width: number, random: () => number): Style {
  const around = (middle: number, factor: number): number => middle * factor ** (2 * random() - 1);
  return {
    width,
    knots: Math.round(around(KNOTS * effort ** KE, 1.4)),
    near: around(NEAR * effort ** 0.2, 1.3),
    reviews: Math.round(around(REVIEWS * effort ** 0.25, 1.3)),
    solves: Math.round(around(SOLVES * effort ** 0.3, 1.4)),
    pull: around(0.07, 2.5),
    idleness: around(0.3, 2),
    grain: around(GRAIN, 4),
    isExhaustive: false,
  };
}

/** For projects small enough that the beam may hold every state worth holding. */
export function exhaustiveStyle(horizon: number, width: number): Style {
  return { ...PLAIN, width, knots: 128, reviews: Math.min(horizon, 24), solves: 4, isExhaustive: true };
}
