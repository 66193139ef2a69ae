import { type Goal, hasSchedule, type Result, type Verdict } from "../index.js";
import { percent, rankText, rounded } from "./figures.js";

const STOP_REASONS: Record<Result["stopReason"], string> = {
  proven: "nothing is left to search",
  gap: "the best is within --gap of the bound",
  stall: "the best has not improved for --stall seconds",
  deadline: "the time is up",
  work: "--work is spent",
  launches: "the project could go on, but --max-launches is reached",
  overflow: "a quantity or a cycle would pass 2^53 - 1",
  interrupted: "this is the best found so far",
};

const PLAN_AT_LIMIT = "the plan could go on, but it is as long as --max-launches or the planner allows";

/** The most entries of a list that are shown; the JSON result has them all. */
const LISTED = 10;

/** The status, the bound, the stop reason and whatever else explains a result. */
export function summaryText(goals: Goal[], result: Result): string[] {
  const { status, stopReason, horizon, steady, indicators, diagnosis } = result;
  const why = indicators && stopReason === "launches" ? PLAN_AT_LIMIT : STOP_REASONS[stopReason];
  return [
    `Status: ${status}${status === "unknown" ? " (no schedule was found, but one may exist)" : ""}`,
    ...(hasSchedule(result) ? [`Best: ${rankText(goals, result)}`] : []),
    `Bound: ${rankText(goals, result.bound) || "none known"}`,
    `Stop reason: ${stopReason} (${why})`,
    ...(horizon === undefined ? [] : [`Horizon: cycle ${horizon}`]),
    ...(steady ? steadyLines(steady, goals) : []),
    ...(indicators && hasSchedule(result) ? indicatorLines(indicators) : []),
    ...(diagnosis ? diagnosisLines(diagnosis) : []),
  ];
}

/** What a valid plan achieves beyond its stock. */
export function planLines(goals: Goal[], { stock, objectives, end, indicators }: Verdict): string[] {
  if (!indicators) return [];
  return [`Goals: ${rankText(goals, { goals: stock, objectives, end })}`, ...indicatorLines(indicators)];
}

function steadyLines(steady: NonNullable<Result["steady"]>, goals: Goal[]): string[] {
  const { period, goalPerCycle, goalPerCycleBound, bottleneck } = steady;
  const goal = goals.find((name) => typeof name === "string" && name !== "time") ?? "goal";
  const ceiling = goalPerCycleBound === null ? "" : ` (at most ${rounded(goalPerCycleBound)})`;
  const line = `Steady state: period ${period}, ${rounded(goalPerCycle)} ${goal} per cycle${ceiling}`;
  return bottleneck === null ? [line] : [line, `Bottleneck: ${bottleneck}`];
}

function indicatorLines(indicators: NonNullable<Result["indicators"]>): string[] {
  const { cost, flowTime, tardiness, earliness, lateCount, maxTardiness, resources, lateness } = indicators;
  const figures = Object.entries({
    cost,
    "flow time": flowTime,
    tardiness,
    earliness,
    "late count": lateCount,
    "max tardiness": maxTardiness,
  });
  const busiest = resources.toSorted((a, b) => b.utilisation - a.utilisation);
  const latest = lateness.toSorted((a, b) => b.cycles - a.cycles);
  return [
    `Indicators: ${figures.flatMap(([name, value]) => (value === undefined ? [] : `${name} ${value}`)).join(", ")}`,
    ...listed(
      busiest.map((it) => `${it.name}: ${percent(it.utilisation)} busy, tasks ${it.tasks}, cost ${it.cost}`),
    ),
    ...listed(latest.map(({ process, cycles }) => `${process}: late by ${cycles}`)),
  ];
}

function diagnosisLines({ message, processes, conflict }: NonNullable<Result["diagnosis"]>): string[] {
  const lines = [`Diagnosis: ${message}`];
  if (conflict?.length) return [...lines, "These cannot all hold:", ...conflict.map((rule) => `  ${rule}`)];
  const shown = processes.slice(0, LISTED);
  return shown.every((name) => message.includes(name))
    ? lines
    : [...lines, "Processes:", ...listed(processes)];
}

function listed(items: string[]): string[] {
  const shown =
    items.length > LISTED ? [...items.slice(0, LISTED), `and ${items.length - LISTED} more`] : items;
  return shown.map((item) => `  ${item}`);
}
