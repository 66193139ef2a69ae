/**
 * A schedule's rank: lower is better, compared level by level. A goal stock counts negatively, and
 * the last level is the end. A bound is a score too: no schedule ranks before it, and it holds
 * -Infinity from the first level on which nothing is known. A bound that starts with Infinity
 * says that there is no schedule.
 */
export type Score = readonly number[];

/** Negative when `a` ranks before `b`. */
export function compareScores(a: Score, b: Score): number {
  for (let level = 0; level < a.length; level++) {
    if (a[level] !== b[level]) return a[level] < b[level] ? -1 : 1;
  }
  return 0;
}

/** How many leading levels of `score` the bound proves to be the best. */
export function provenLevels(score: Score, bound: Score): number {
  const open = score.findIndex((value, level) => value > bound[level]);
  return open < 0 ? score.length : open;
}
