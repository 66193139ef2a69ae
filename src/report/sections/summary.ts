import { countLaunches, hasSchedule, type Result, type Status, type StopReason } from "../../model/result.js";
import { formatDate } from "../clock.js";
import { END, type Figure, figuresOf, firstOpen } from "../figures.js";
import { type Content, html, type Markup } from "../html.js";
import type { Schedule } from "../schedule.js";
import { clip, number, percent, plural, someOf } from "../wording.js";
import { card, note } from "./parts.js";

const MOST_GOALS = 8;
const MOST_CONFLICTS = 50;
const LONGEST_SENTENCE = 600;

const STATUS: Record<Status, string> = {
  optimal: "No schedule is better.",
  feasible: "A valid schedule; a better one may exist.",
  infeasible: "No schedule meets every rule.",
  unbounded: "The goal can grow without limit.",
  unknown: "No schedule was found, though one may exist.",
};

const STOPPED: Record<StopReason, string> = {
  proven: "",
  gap: "The search stopped within the gap asked for.",
  stall: "The search stopped once it no longer improved.",
  deadline: "The search used its time.",
  work: "The search used its work budget.",
  launches: "It is planned as far as the limit on launches allows.",
  overflow: "It stops before a number would pass 2^53 − 1.",
  interrupted: "The search was interrupted.",
};

export function summary(schedule: Schedule, title: string): Markup {
  const { status, stopReason, horizon } = schedule.result;
  const within = horizon === undefined ? "" : `The horizon is cycle ${number(horizon)}.`;
  return html`<header class="top">
      <h1>${clip(title, LONGEST_SENTENCE)}</h1><span class="status ${status}">${status}</span>
      <p>${STATUS[status]} ${STOPPED[stopReason]} ${within}</p>
    </header>
    ${hasSchedule(schedule.result) && html`<dl class="tiles">${tiles(schedule)}</dl>`}
    ${diagnosis(schedule.result)}`;
}

function tiles({ model, result, byProcess }: Schedule): Content {
  const figures = figuresOf(model);
  const goals = figures.slice(0, -1).slice(0, MOST_GOALS);
  const date = model.calendar && formatDate(model.calendar, result.end);
  const used = `${number(byProcess.size)} of ${plural(model.processes.length, "process")}`;
  return [
    goals.map((figure) => tile(figure.label, number(figure.of(result) ?? 0), boundOf(figure, result))),
    tile("End cycle", number(result.end), date || boundOf(END, result)),
    gapTile(figures, result),
    tile("Launches", number(countLaunches(result.launches)), used),
    steadyTiles(result),
    planTiles(result, new Set(goals.map(({ label }) => label))),
  ];
}

function tile(label: string, value: string, remark = ""): Markup {
  return html`<div><dt>${clip(label)}</dt><dd class="value">${value}</dd><dd>${remark}</dd></div>`;
}

function boundOf(figure: Figure, result: Result): string {
  const bound = figure.of(result.bound);
  if (bound === null) return "no bound known";
  return bound === figure.of(result)
    ? "meets its bound"
    : `bound ${figure.maximised ? "≤" : "≥"} ${number(bound)}`;
}

function gapTile(figures: Figure[], result: Result): Markup {
  const open = firstOpen(figures, result, result.bound);
  if (!open || result.status === "optimal") return tile("Gap", "0%", "proven");
  const value = open.of(result) ?? 0;
  const bound = open.of(result.bound);
  if (bound !== null)
    return tile("Gap", gap(value, bound), `on ${open === END ? "the end" : clip(open.label)}`);
  const { goalPerCycle = 0, goalPerCycleBound: rateBound } = result.steady ?? {};
  return rateBound
    ? tile("Gap", gap(goalPerCycle, rateBound), "on the rate")
    : tile("Gap", "unknown", "no bound known");
}

/** Rates come from floating point, in which a billionth is no difference. */
function gap(value: number, bound: number): string {
  const fraction = Math.abs(bound - value) / Math.max(Math.abs(bound), Math.abs(value));
  return percent(fraction < 1e-9 && !Number.isInteger(value) ? 0 : fraction);
}

function steadyTiles({ steady }: Result): Content {
  if (!steady) return [];
  const { period, goalPerCycle, goalPerCycleBound: bound } = steady;
  const remark = bound === null ? "" : `bound ≤ ${number(bound)}`;
  return [tile("Period", number(period), "cycles"), tile("Goal per cycle", number(goalPerCycle), remark)];
}

/** The indicators that are neither 0 nor among the goals. */
function planTiles({ indicators, steady }: Result, shown: Set<string>): Content {
  if (!indicators) return [];
  const { cost, flowTime, tardiness, lateness, earliness = 0, lateCount = 0, maxTardiness = 0 } = indicators;
  const all: [string, number, string?][] = [
    ["Cost", cost],
    ["Tardiness", tardiness, `${plural(lateness.length, "process")} late`],
    ["Greatest tardiness", maxTardiness],
    ["Late launches", lateCount, "by their weights"],
    ["Earliness", earliness],
    // A sum of end cycles says nothing of a schedule that repeats.
    ["Flow time", steady ? 0 : flowTime, "cycles, over all launches"],
  ];
  return all.map(
    ([label, value, remark]) => value > 0 && !shown.has(label) && tile(label, number(value), remark),
  );
}

function diagnosis({ diagnosis }: Result): Content {
  if (!diagnosis) return [];
  const { message, processes, conflict = [] } = diagnosis;
  const rules = conflict
    .slice(0, MOST_CONFLICTS)
    .map((rule) => html`<li>${clip(rule, LONGEST_SENTENCE)}</li>`);
  return card("What stands in the way", [
    html`<p>${clip(message, LONGEST_SENTENCE)}</p>`,
    rules.length > 0 && html`<ul>${rules}</ul>`,
    processes.length > 0 && note([`Processes: ${someOf(processes, 20)}`]),
  ]);
}
