import { stockNames } from "../../model/model.js";
import { countLaunches, hasSchedule } from "../../model/result.js";
import { formatDate } from "../clock.js";
import { type Content, html, type Markup } from "../html.js";
import { lastEnd, pausedCycles } from "../runs.js";
import type { Schedule } from "../schedule.js";
import { number, someOf } from "../wording.js";
import { card, table } from "./parts.js";

export function latenessCard(schedule: Schedule): Content {
  const late = schedule.result.indicators?.lateness ?? [];
  if (late.length === 0) return [];
  const dues = new Map(schedule.model.processes.map(({ name, due }) => [name, due?.cycle ?? 0]));
  const rows = table(
    late.toSorted((a, b) => b.cycles - a.cycles),
    [
      ["Process", ({ process }) => process],
      ["Due", ({ process }) => when(schedule, dues.get(process) ?? 0)],
      ["Cycles late", ({ cycles }) => cycles],
    ],
  );
  return card("Late", rows);
}

export function variablesCard({ result: { variables = {} } }: Schedule): Content {
  const values = Object.entries(variables);
  if (values.length === 0) return [];
  return card(
    "Variables",
    table(values, [
      ["Variable", ([name]) => name],
      ["Value", ([, value]) => value],
    ]),
  );
}

export function tablesCard(schedule: Schedule): Content {
  if (!hasSchedule(schedule.result)) return [];
  const fold = (heading: string, body: Markup): Markup =>
    html`<details><summary>${heading}</summary>${body}</details>`;
  return card("Tables", [
    fold(schedule.model.resources?.length ? "Who does what" : "Launches", launchTable(schedule)),
    fold("Processes", processTable(schedule)),
    stockNames(schedule.model).length > 0 && fold("Stocks", stockTable(schedule)),
  ]);
}

function when({ model: { calendar } }: Schedule, cycle: number): string | number {
  return (calendar && formatDate(calendar, cycle)) || cycle;
}

function launchTable(schedule: Schedule): Markup {
  const { runs } = schedule;
  return table(runs, [
    ["Start", ({ cycle }) => when(schedule, cycle)],
    ["End", ({ cycle, duration }) => when(schedule, cycle + duration)],
    ["Process", ({ recipe }) => recipe.process.name],
    runs.some(({ recipe }) => recipe.mode) && ["Mode", ({ recipe }) => recipe.mode ?? ""],
    runs.some(({ resources }) => resources.length) && ["Resources", ({ resources }) => someOf(resources)],
    runs.some(({ recipe }) => recipe.process.family) && [
      "Family",
      ({ recipe }) => recipe.process.family ?? "",
    ],
    runs.some(pausedCycles) && ["Paused", pausedCycles],
    ["Count", ({ count }) => count],
    runs.some(({ times }) => times > 1) && [
      "Repeats",
      ({ every, times }) => (times > 1 ? `${number(times)} times, every ${number(every)}` : ""),
    ],
  ]);
}

function processTable(schedule: Schedule): Markup {
  return table(
    [...schedule.byProcess],
    [
      ["Process", ([{ name }]) => name],
      ["Launches", ([, runs]) => countLaunches(runs)],
      ["First start", ([, runs]) => when(schedule, runs[0].cycle)],
      [
        "Last end",
        ([, runs]) =>
          when(
            schedule,
            runs.reduce((end, run) => Math.max(end, lastEnd(run)), 0),
          ),
      ],
    ],
  );
}

function stockTable({ model, result, bookkeeping }: Schedule): Markup {
  const initial = new Map(model.stocks.map(({ name, quantity }) => [name, quantity]));
  return table(
    stockNames(model).filter((name) => !bookkeeping.has(name)),
    [
      ["Stock", (name) => name],
      ["At the start", (name) => initial.get(name) ?? 0],
      ["At the end", (name) => result.stock[name] ?? 0],
    ],
  );
}
