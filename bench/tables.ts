import { printable } from "../src/cli/terminal.js";
import type { Comparison, Outcome } from "./compare.js";
import { type Figure, meetsTarget } from "./figure.js";

export function figureTable(figures: Figure[]): string {
  const rows = figures.map((figure) => {
    const { name, value, unit, atLeast, atMost } = figure;
    const target =
      atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : "";
    const met = meetsTarget(figure);
    return [name, `${rounded(value)} ${unit}`.trim(), target, met === undefined ? "" : met ? "yes" : "NO"];
  });
  return table(["measure", "value", "target", "met"], rows);
}

/** A row for each model, and three columns for each solver. */
export function comparisonTable(comparisons: Comparison[], solvers: string[]): string {
  const hasBest = comparisons.some(({ best }) => best !== undefined);
  const rows = comparisons.map(({ model, best, outcomes }) => [
    model,
    ...(hasBest ? [String(best ?? "")] : []),
    ...outcomes.flatMap((outcome) => [
      reached(outcome, best),
      outcome.seconds.toFixed(1),
      rounded(outcome.megabytes),
    ]),
  ]);
  return table(
    ["model", ...(hasBest ? ["best known"] : []), ...solvers.flatMap((name) => [name, "s", "MB"])],
    rows,
  );
}

function reached({ problem, goals = [], end = 0 }: Outcome, best: Comparison["best"]): string {
  if (problem) return problem;
  const value = goals[0] ?? end;
  const figures = goals.join(", ") || String(end);
  if (typeof best !== "number") return value === end ? figures : `${figures} (ends at ${end})`;
  const distance = (100 * (value - best)) / Math.max(1, Math.abs(best));
  return `${figures} (${distance < 0 ? "" : "+"}${distance.toFixed(1)}%)`;
}

function rounded(value: number): string {
  if (Number.isNaN(value)) return "-";
  return String(value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** Markdown, padded so that it reads in a terminal too. */
function table(header: string[], body: string[][]): string {
  const rows = [header, ...body].map((row) => row.map((cell) => printable(cell).replaceAll("|", "\\|")));
  const widths = header.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 3));
  rows.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return rows
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`)
    .join("");
}
