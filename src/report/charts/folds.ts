import { gcd } from "../../model/lists.js";
import { cycleOf, type Repeat } from "../repeat.js";
import type { Run } from "../runs.js";
import type { Fold } from "./data.js";

const FEWEST_TIMES = 4;
const MOST_CANDIDATES = 48;
/** A fold bends the axis, so it has to save this share of what is still drawn. */
const LEAST_SAVING = 0.25;
/** A pattern that repeats this often could not be made out unfolded, whatever its share. */
const ALWAYS_FOLDED = 100;

/**
 * The long stretches in which everything repeats exactly. `others` is what else the charts show,
 * such as shifts and deliveries.
 */
export function findFolds(runs: Run[], others: Repeat[], end: number): Fold[] {
  const repeating = runs.filter(({ times }) => times >= FEWEST_TIMES);
  if (repeating.length === 0) return [];
  // Compact copies, since each candidate reads them all.
  const starts = repeating.map(({ cycle, every, times }): Repeat => ({ cycle, every, times }));
  const ends = repeating.map(lastBusyCycles);
  const rare = runs.filter(({ times }) => times < FEWEST_TIMES);
  const repeats = starts.concat(ends, rare, rare.map(lastBusyCycles), others);
  const candidates = quietStretches(repeats, end)
    .filter(([from, to]) => starts.some((run) => spans(run, from, to)))
    // Where a run starts launches but ends none yet, or the reverse, the number at work drifts.
    .filter(([from, to]) => starts.every((run, at) => spans(run, from, to) === spans(ends[at], from, to)))
    .flatMap(([from, to]) => foldOf(repeats, from, to) ?? []);
  return worthFolding(candidates, end).sort((a, b) => a.from - b.from);
}

function lastBusyCycles({ cycle, every, times, duration }: Run): Repeat {
  return { cycle: cycle + Math.max(0, duration - 1), every, times };
}

/** The longest stretches free of one-off events and of the gaps before and after a repeat. */
function quietStretches(repeats: Repeat[], end: number): [from: number, to: number][] {
  const breaks = [-1, end];
  for (const repeat of repeats) {
    if (repeat.times >= FEWEST_TIMES) breaks.push(cycleOf(repeat, -1), cycleOf(repeat, repeat.times));
    else for (let i = 0; i < repeat.times; i++) breaks.push(cycleOf(repeat, i));
  }
  const sorted = Float64Array.from(new Set(breaks.filter((cycle) => cycle >= -1 && cycle <= end))).sort();
  return Array.from(sorted.subarray(1), (to, i): [number, number] => [sorted[i] + 1, to])
    .sort(([a, b], [c, d]) => d - c - (b - a))
    .slice(0, MOST_CANDIDATES);
}

function spans(repeat: Repeat, from: number, to: number): boolean {
  return repeat.times >= FEWEST_TIMES && cycleOf(repeat, -1) < from && to <= cycleOf(repeat, repeat.times);
}

function foldOf(repeats: Repeat[], from: number, to: number): Fold | undefined {
  let period = 1;
  for (const repeat of repeats) {
    if (spans(repeat, from, to) && period % repeat.every !== 0)
      period *= repeat.every / gcd(period, repeat.every);
    if (period * (FEWEST_TIMES - 1) > to - from) return undefined;
  }
  return { from, period, times: Math.floor((to - from) / period) };
}

function worthFolding(folds: Fold[], end: number): Fold[] {
  const saving = ({ period, times }: Fold): number => period * (times - 1);
  const largestFirst = folds.sort((a, b) => saving(b) - saving(a));
  let drawn = end;
  let taken = 0;
  largestFirst.forEach((fold, index) => {
    if (saving(fold) >= LEAST_SAVING * drawn) taken = index + 1;
    drawn -= saving(fold);
  });
  return largestFirst.filter(({ times }, index) => index < taken || times >= ALWAYS_FOLDED);
}
