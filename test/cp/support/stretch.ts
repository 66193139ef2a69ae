import type { Tasks } from "../../../src/compile/tasks/form.js";

const TIMES = new Set(
  "horizon earliestStart latestStart latestEnd release due duration maxDuration lag gap from to cycle delays".split(
    " ",
  ),
);

/** The same form with every time multiplied. The limits of conditions and workloads stay as they are. */
export function stretch(form: Tasks, factor: number): Tasks {
  const scale = (value, isTime: boolean) => {
    if (typeof value === "number") return isTime ? value * factor : value;
    if (Array.isArray(value)) return value.map((item) => scale(item, isTime));
    if (typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, scale(item, TIMES.has(key))]));
  };
  return scale(form, false);
}
