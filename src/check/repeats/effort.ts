import { InputError } from "../../model/input-error.js";

/**
 * Whether repeats with unrelated periods ever coincide badly is a hard question in general, so a
 * schedule can be built that no leap shortens. Past this many steps it is refused, not waited for.
 */
const MAX_STEPS = 200_000_000;

export type Spend = (steps: number) => void;

/** The steps that one check has taken. */
export class Effort {
  private steps = 0;

  /** Counts the steps taken on one stock, resource or rule. */
  on(subject: string): Spend {
    return (steps) => {
      this.steps += steps;
      if (this.steps <= MAX_STEPS) return;
      throw new InputError(
        `the repeats that use ${subject} are too irregular to check in ${MAX_STEPS} steps`,
        {
          path: "launches",
          hint: "give entries that run side by side the same `every`, or multiples of one",
        },
      );
    };
  }
}
