import { cutBefore, isBefore, lastOf, type Moment, timesBy } from "../repeats/train.js";
import type { Breach, Run } from "./runs.js";

/** Judges some runs. Once it is broken, no later launch mends it. */
export type Test = (runs: Run[]) => Breach | undefined;

/** For each field of a part of the model, its test or where it is judged: a new field does not compile without. */
export type Tests<Item, Context> = {
  [Field in Exclude<keyof Item, "name" | "comment">]-?:
    | ((item: Item, runs: Run[], context: Context) => Breach | undefined)
    | `see ${string}`;
};

interface Broken {
  runs: Run[];
  test: Test;
  breach: Breach;
}

/** Collects the rules that a schedule breaks, and finds the first launch to break one. */
export class Breaches {
  private readonly broken: Broken[] = [];

  /** Of two rules that one launch breaks, the one applied first is named. */
  apply(runs: Run[], test: Test): void {
    const breach = runs.length > 0 && test(runs);
    if (breach) this.broken.push({ runs, test, breach });
  }

  /** Applies the tests of the fields that the item has. */
  applyAll<Item extends object, Context>(
    tests: Tests<Item, Context>,
    item: Item,
    runs: Run[],
    context: Context,
  ): void {
    for (const field in tests) {
      const test = tests[field as keyof typeof tests];
      if (typeof test === "function" && item[field as keyof Item] !== undefined)
        this.apply(runs, (some) => test(item, some, context));
    }
  }

  /** Locating a breach takes many tests. So, as in quickselect, one is located and the later ones are dropped. */
  first(): Required<Breach> | undefined {
    let rules = this.broken;
    while (rules.length > 0) {
      const pivot = rules[rules.length >> 1];
      const at = pivot.breach.at ?? locate(pivot);
      const earlier = brokenBefore(rules, at);
      if (earlier.length === 0) return { ...brokenBefore(rules, justAfter(at))[0].breach, at };
      rules = earlier;
    }
    return undefined;
  }
}

function brokenBefore(rules: Broken[], moment: Moment): Broken[] {
  return rules.flatMap((rule) => {
    if (rule.breach.at) return isBefore(rule.breach.at, moment) ? rule : [];
    const runs = cutBefore(rule.runs, moment);
    const breach = runs.length > 0 && rule.test(runs);
    return breach ? { runs, test: rule.test, breach } : [];
  });
}

/** By bisection: the cycle, and then the entry, with which the runs come to break the rule. */
function locate({ runs, test }: Broken): Moment {
  const breaksBy = (moment: Moment): boolean => test(cutBefore(runs, justAfter(moment))) !== undefined;
  const first = runs.reduce((least, { cycle }) => Math.min(least, cycle), Infinity);
  const last = runs.reduce((most, run) => Math.max(most, lastOf(run)), 0);
  const cycle = firstTrue(first, Math.min(last, Number.MAX_SAFE_INTEGER), (middle) =>
    breaksBy({ cycle: middle, rank: Infinity }),
  );
  const ranks = runs.filter((run) => timesBy(run, cycle) > timesBy(run, cycle - 1)).map(({ rank }) => rank);
  ranks.sort((a, b) => a - b);
  return { cycle, rank: ranks[firstTrue(0, ranks.length - 1, (at) => breaksBy({ cycle, rank: ranks[at] }))] };
}

function firstTrue(low: number, high: number, holds: (value: number) => boolean): number {
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function justAfter({ cycle, rank }: Moment): Moment {
  return { cycle, rank: rank + 1 };
}

/** The earliest of the breaches that `test` finds in single runs. */
export function earliest(runs: Run[], test: (run: Run) => Required<Breach> | undefined): Breach | undefined {
  let first: Required<Breach> | undefined;
  for (const run of runs) {
    const breach = first && !isBefore(run, first.at) ? undefined : test(run);
    if (breach && (!first || isBefore(breach.at, first.at))) first = breach;
  }
  return first;
}
