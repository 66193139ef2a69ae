import type { Row } from "./measure.js";

const STATUSES: Row["status"][] = [
  "optimal",
  "feasible",
  "infeasible",
  "unbounded",
  "unknown",
  "invalid",
  "error",
];

const CSV_COLUMNS = ["name", "status", "value", "bound", "best", "gap", "seconds", "message"] as const;

/** Wide enough for `infeasible`, and for most figures. */
const CELL = 10;

export interface Summary {
  models: number;
  /** How many have each status. */
  statuses: Partial<Record<Row["status"], number>>;
  /** Over the models that have a gap, which `compared` counts. */
  meanGap: number | null;
  compared: number;
  matched: number;
  improved: number;
  /** Those with a best known value and no schedule. */
  missed: number;
  seconds: number;
}

/** The table as it is printed, a line at a time. */
export class TextTable {
  private readonly nameWidth: number;

  constructor(
    private readonly names: string[],
    private readonly withBest: boolean,
  ) {
    this.nameWidth = names.reduce((widest, name) => Math.max(widest, name.length), "Model".length);
  }

  position(index: number): string {
    return `${index + 1}/${this.names.length}`;
  }

  head(): string {
    return this.line("", "Model", ["Value", "Bound"], ["Best", "Gap"], ["Seconds", "Status"]);
  }

  row({ name, value, bound, best, gap, seconds, status }: Row, index: number): string {
    const compared = [best, gap === null ? null : percent(gap)];
    return this.line(this.position(index), name, [value, bound], compared, [seconds.toFixed(2), status]);
  }

  private line(position: string, name: string, found: Cell[], compared: Cell[], ending: Cell[]): string {
    const cells = [...found, ...(this.withBest ? compared : []), ...ending];
    return [
      position.padStart(this.position(this.names.length - 1).length),
      name.padEnd(this.nameWidth),
      ...cells.map((cell) => String(cell ?? "-").padStart(CELL)),
    ].join("  ");
  }
}

type Cell = string | number | null;

export function summarise(rows: Row[]): Summary {
  const count = (test: (row: Row) => boolean): number => rows.filter(test).length;
  const gaps = rows.flatMap(({ gap }) => gap ?? []);
  const statuses = STATUSES.map((status) => [status, count((row) => row.status === status)] as const);
  return {
    models: rows.length,
    statuses: Object.fromEntries(statuses.filter(([, models]) => models > 0)),
    meanGap: gaps.length > 0 ? sum(gaps) / gaps.length : null,
    compared: gaps.length,
    matched: count(({ gap }) => gap === 0),
    improved: count(({ gap }) => gap !== null && gap < 0),
    missed: count(({ best, value }) => typeof best === "number" && value === null),
    seconds: Number(sum(rows.map(({ seconds }) => seconds)).toFixed(3)),
  };
}

export function summaryLines(summary: Summary): string[] {
  const { models, statuses, meanGap, compared, matched, improved, missed, seconds } = summary;
  const counts = Object.entries(statuses).map(([status, count]) => `${count} ${status}`);
  return [
    `Models: ${models}${models > 0 ? ` (${counts.join(", ")})` : ""}`,
    ...(meanGap === null
      ? []
      : [
          `Mean gap: ${percent(meanGap)} over ${compared} (${matched} at the best known, ${improved} better)`,
        ]),
    ...(missed > 0 ? [`Without a schedule, though one is known: ${missed}`] : []),
    `Seconds: ${seconds.toFixed(2)}`,
  ];
}

/** With a byte-order mark, by which a spreadsheet knows UTF-8. */
export function csvText(rows: Row[]): string {
  const lines = [CSV_COLUMNS, ...rows.map((row) => CSV_COLUMNS.map((column) => csvCell(row[column])))];
  return `\ufeff${lines.map((cells) => `${cells.join(",")}\r\n`).join("")}`;
}

/** A spreadsheet would run a text that starts like a formula. */
function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^\s*[=+\-@＝＋－＠]/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(2)}%`;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
