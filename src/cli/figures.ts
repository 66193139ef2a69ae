import type { Fault, Goal, Progress } from "../index.js";

/** An outcome or a bound, goal by goal, as in `bread 6, end 18`. Unknown figures are left out. */
export function rankText(goals: Goal[], { goals: stocks, objectives, end }: Progress["bound"]): string {
  const figures = goals
    .filter((goal) => goal !== "time")
    .map((goal, index) => ({
      name: goalName(goal),
      value: typeof goal === "string" ? stocks[goal] : objectives?.[index],
    }));
  return [...figures, { name: "end", value: end }]
    .flatMap(({ name, value }) => (typeof value === "number" ? `${name} ${value}` : []))
    .join(", ");
}

export function faultyLaunch({ cycle, process }: Fault): string {
  return process === undefined ? `cycle ${cycle}` : `${cycle}:${process}`;
}

/** Six significant digits at most, and no trailing zeros. */
export function rounded(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

function goalName(goal: Goal): string {
  if (typeof goal === "string") return goal;
  return "minimize" in goal ? goal.minimize : "weighted sum";
}
