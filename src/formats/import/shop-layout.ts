import type { Shape } from "./shape.js";

/**
 * `pairs`: a line for each job, with a machine and a duration for each operation (OR-Library).
 * `machine rows`, `job rows`: a matrix of durations (Taillard's flow shops and open shops).
 * `two tables`: each job's durations, then each job's machines (Taillard's job shops and open shops).
 */
export type Layout = "pairs" | "machine rows" | "job rows" | "two tables";

export function fitsLayout(shape: Shape, layout: Layout): boolean {
  return likeness(shape, layout) === shape.widths.length + 1;
}

/** The first of those that the file is most like, so that a damaged file gets an error about its damage. */
export function nearestLayout(shape: Shape, layouts: Layout[]): Layout {
  if (shape.headings.includes("machines")) return "two tables";
  return layouts.reduce((best, layout) => (likeness(shape, layout) > likeness(shape, best) ? layout : best));
}

/** A point for each row of the right width, and one for the right number of rows. */
function likeness({ header: [jobs, machines], widths }: Shape, layout: Layout): number {
  const [rows, width] = {
    pairs: [jobs, 2 * machines],
    "machine rows": [machines, jobs],
    "job rows": [jobs, machines],
    "two tables": [2 * jobs, machines],
  }[layout];
  return widths.filter((each) => each === width).length + Number(widths.length === rows);
}
