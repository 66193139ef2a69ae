import type { Process } from "../../model/model.js";
import type { Task } from "./form.js";

type Window = Pick<Task, "earliestStart" | "latestStart" | "latestEnd">;

export function windowOf(
  { earliestStart = 0, latestEnd = Infinity, fixedStart }: Process,
  horizon: number,
): Window {
  return {
    earliestStart: Math.max(earliestStart, fixedStart ?? 0),
    latestStart: Math.min(horizon, latestEnd, fixedStart ?? Infinity),
    latestEnd: Math.min(horizon, latestEnd),
  };
}
