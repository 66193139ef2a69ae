import type { Use } from "../../model/plan.js";

export interface Pick {
  resource: string;
  units: number;
}

/** Each way to pick is a recipe of its own, up to so many. */
const MOST_PICKS = 64;

/** The ways to pick a launch's resources. Where there are too many, some that use all resources alike. */
export function picksOf(uses: Use[]): { ways: Pick[][]; isComplete: boolean } {
  let ways: Pick[][] = [[]];
  for (const use of uses) {
    const choices = subsetsOf(use.from, use.count ?? 1);
    if (ways.length * choices.length > MOST_PICKS) return { ways: rotations(uses), isComplete: false };
    ways = ways.flatMap((picks) => choices.map((names) => picks.concat(picksNamed(names, use))));
  }
  return { ways, isComplete: true };
}

/** All of them, or more than `MOST_PICKS`. */
function subsetsOf(names: string[], count: number): string[][] {
  if (count === 0) return [[]];
  const subsets: string[][] = [];
  for (let at = 0; at + count <= names.length && subsets.length <= MOST_PICKS; at++) {
    for (const rest of subsetsOf(names.slice(at + 1), count - 1)) subsets.push([names[at], ...rest]);
  }
  return subsets;
}

function rotations(uses: Use[]): Pick[][] {
  const length = uses.reduce((most, { from }) => Math.max(most, from.length), 0);
  return Array.from({ length }, (_, turn) =>
    uses.flatMap((use) => {
      const names = Array.from(
        { length: use.count ?? 1 },
        (_, at) => use.from[(turn + at) % use.from.length],
      );
      return picksNamed(names, use);
    }),
  );
}

function picksNamed(names: string[], { units = 1 }: Use): Pick[] {
  return names.map((resource) => ({ resource, units }));
}
