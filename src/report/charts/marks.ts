// What a Gantt chart shows besides launches: set-ups, batches and pauses.

import type { Resource, Setups } from "../../model/plan.js";
import type { Run } from "../runs.js";
import { clip, number, plural } from "../wording.js";
import type { Closed, Mark } from "./data.js";
import type { TimeAxis } from "./time-axis.js";

/** A drawn piece of the launches of a run at `cycle`. */
export interface Piece {
  x0: number;
  x1: number;
  level: number;
  units: number;
  cycle: number;
  run: Run;
}

/**
 * The frames of a resource's batches and the set-ups before its turns. The pieces are in order of `x0`.
 * Since a fold hides whole periods, the turn drawn before another is of the family that precedes it.
 */
export function turnMarks(
  { batch, setups }: Resource,
  pieces: Piece[],
  peak: number,
  axis: TimeAxis,
): Mark[] {
  if (!batch && !setups) return [];
  const marks: Mark[] = [];
  let [before, free] = [setups?.initial, 0];
  for (const { x0, x1, cycle, run } of pieces) {
    if (x0 < free || x0 === x1) continue;
    const { family } = run.recipe.process;
    const setup = setups && axis.toCycle(x0) === cycle && setupOf(setups, before, family);
    if (setup)
      marks.push({ kind: "setup", x0: x0 - setup.delay, x1: x0, level: 0, units: peak, tip: setup.tip });
    if (batch) marks.push({ kind: "batch", x0, x1, level: 0, units: peak });
    [before, free] = [family, x1];
  }
  return marks;
}

function setupOf(
  { families, ...tables }: Setups,
  from = "",
  to = "",
): { delay: number; tip: Mark["tip"] } | undefined {
  const [row, column] = [families.indexOf(from), families.indexOf(to)];
  const [delay, cost] = [tables.delay, tables.cost].map((table) => table?.[row]?.[column] ?? 0);
  if (delay === 0 && cost === 0) return undefined;
  const figures = plural(delay, "cycle") + (cost ? `, cost ${number(cost)}` : "");
  return { delay, tip: [`Set-up from ${clip(from)} to ${clip(to)}`, figures] };
}

/** The parts of pausing launches in which one of their resources is closed. */
export function pauseMarks(pieces: Piece[], closedOf: (resource: string) => Closed[]): Mark[] {
  return pieces.flatMap(({ x0, x1, level, units, run }) => {
    if (!run.recipe.process.pauses || run.duration === run.recipe.delay) return [];
    const closed = run.resources.flatMap((name) =>
      closedOf(name).filter(([from, to, away]) => !away && from < x1 && x0 < to),
    );
    const marks: Mark[] = [];
    for (const [from, to] of closed.sort((a, b) => a[0] - b[0])) {
      const last = marks.at(-1);
      if (last && from <= last.x1) last.x1 = Math.max(last.x1, Math.min(to, x1));
      else if (from < to)
        marks.push({ kind: "pause", x0: Math.max(from, x0), x1: Math.min(to, x1), level, units });
    }
    return marks;
  });
}
