import type { Tasks } from "../../compile/tasks/form.js";
import type { EngineSpec } from "../task-engine.js";

/** The engine lists every pair of tasks on a machine, and has a table by task and colour. */
const MOST_PAIRS = 10_000_000;
const MOST_TASKS = 5000;

function pairsOf({ tasks, resources }: Tasks): number {
  const holders = resources.map(() => 0);
  for (const { modes } of tasks) for (const { resource } of modes[0].demands) holders[resource]++;
  return holders.reduce((sum, count) => sum + count * count, 0);
}

/** Tabu search for graph colouring, where all tasks are equally long and only exclude each other. */
export const colouring: EngineSpec = {
  supports: ["severalResources"],
  suitability(form, features) {
    const { tasks, precedences } = form;
    if (!features.has("severalResources") || precedences.length > 0 || tasks.length > MOST_TASKS) return 0;
    const areAlike = tasks.every(({ modes }) => modes[0].duration === tasks[0].modes[0].duration);
    return areAlike && pairsOf(form) <= MOST_PAIRS ? 1 : 0;
  },
  code: () => import("../generated/release/local-colouring.js"),
};
