import { printable } from "../src/cli/terminal.js";
import type { Comparison } from "./compare.js";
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

export function comparisonTable(comparisons: Comparison[]): string {
  const rows = comparisons.map(({ config, solver, problem, goals, end, seconds, megabytes }) => [
    config,
    solver,
    problem ? `no: ${problem}` : "yes",
    goals?.join(", ") ?? "",
    String(end ?? ""),
    seconds.toFixed(2),
    rounded(megabytes),
  ]);
  return table(["config", "solver", "valid", "goal", "end", "seconds", "MB"], rows);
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
