// How a pass searches. No one setting suits every model, so each pass draws its own.

export interface Style {
  /** States in the beam. */
  width: number;
  /** The scale of the programme's grid. */
  knots: number;
  /** The least number of knots from one review to the next. */
  near: number;
  /** Stops on the way to the horizon. */
  reviews: number;
  /** The most programmes solved at one stop. */
  solves: number;
  /** The error at which a programme counts as solved, as a share of its value. */
  tolerance: number;
  /** The penalty for each unit away from the plan, as a share of its price. */
  pull: number;
  /** The penalty for a unit likely to be left unused, as a share of what that would cost. */
  idleness: number;
  /** States count as alike if they differ by less than this share of the plan's value. */
  grain: number;
  /** Every count is tried, and all states that differ are kept apart. */
  isExhaustive: boolean;
}

const EXHAUSTIVE = { near: 2, pull: 0, idleness: 0, grain: 0, isExhaustive: true };

export const SURVEY_STYLE: Style = {
  ...EXHAUSTIVE,
  width: 1,
  knots: 48,
  reviews: 8,
  solves: 1,
  tolerance: 1e-3,
};

/**
 * `effort` is 1 for a first rough pass, `gap` is the share of the bound that the best schedule
 * lacks, and `random` is uniform in [0, 1).
 */
export function searchingStyle(effort: number, width: number, gap: number, random: () => number): Style {
  const around = (middle: number, factor: number): number => middle * factor ** (2 * random() - 1);
  return {
    width,
    knots: Math.round(around(22 * effort ** 0.35, 1.3)),
    near: around(6.5 * effort ** 0.25, 1.2),
    reviews: Math.round(around(17 * effort ** 0.2, 1.2)),
    solves: 8,
    tolerance: toleranceFor(gap),
    pull: around(0.07, 1.7),
    idleness: around(0.2, 1.4),
    grain: Math.min(around(0.01, 1.7), gap / 4),
    isExhaustive: false,
  };
}

/** Ranks states by their bounds alone, so that those given up have the lowest. */
export function provingStyle(effort: number, width: number, gap: number): Style {
  return {
    ...EXHAUSTIVE,
    width,
    knots: Math.round(100 * effort ** 0.35),
    reviews: 30,
    solves: 3,
    tolerance: toleranceFor(gap / 4),
  };
}

function toleranceFor(gap: number): number {
  return Math.min(Math.max(gap / 30, 1e-8), 4e-3);
}
