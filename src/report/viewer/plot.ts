import uPlot from "uplot";
import type { Series } from "../charts/data.js";
import { firstAtLeast } from "../repeat.js";
import { number } from "../wording.js";
import { colour } from "./dom.js";

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** The pages bring their own tooltips, legends and zoom. */
export const PLAIN = { legend: { show: false }, cursor: { show: false } };

export function steps(colourName: string, style: uPlot.Series = {}): uPlot.Series {
  const paths = uPlot.paths.stepped?.({ align: 1 });
  return { stroke: () => colour(colourName), width: 1.5, paths, points: { show: false }, ...style };
}

export function quietAxis(settings: uPlot.Axis): uPlot.Axis {
  return {
    stroke: () => colour("muted"),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    grid: { stroke: () => colour("faint"), width: 1 },
    ticks: { show: false },
    values: (_, values) => values.map(values.some((value) => value >= 1e5) ? compact.format : number),
    ...settings,
  };
}

/** Quantities are whole, so no tick falls between two. */
export const WHOLE_STEPS = Array.from({ length: 17 }, (_, power) =>
  [1, 2, 5].map((n) => n * 10 ** power),
).flat();

export function valueAt({ x, y, thinned }: Series, place: number): string {
  return `${thinned ? "About " : ""}${number(y[firstAtLeast(x, place + 1) - 1])}`;
}
