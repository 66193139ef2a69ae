/** When the schedules that a programme stands for end. */
export class Frame {
  earliest: f64 = 0;
  /** Infinity when there is no limit. */
  latest: f64 = 0;
  /** The rows about time depend on the end's column, and do not take the latest end for granted. */
  isOpen: bool = false;
  /** It is one cycle of a pattern that repeats for ever: counts are rates, and nothing may be used up. */
  isRate: bool = false;
}
