import { dependencyOrder } from "../../model/lists.js";
import type { Lots } from "./form.js";
import { waysOf } from "./parts.js";

/** The processes, makers before takers where no link says otherwise. */
export function orderOf(form: Lots): number[] {
  const { tasks, levels, ways } = form;
  const linked = (task: number): number[] => tasks[task].before.map((link) => link.task);
  // Levels are nodes too, after the tasks.
  const suppliers = (node: number): number[] => {
    if (node >= tasks.length) return levels[node - tasks.length].makers.map(({ way }) => ways[way].task);
    const needs = waysOf(form, node).flatMap(({ effects }) =>
      effects.filter(({ level, during }) => during < 0 && !levels[level].soft),
    );
    return linked(node).concat(needs.map(({ level }) => tasks.length + level));
  };
  const processes = [...tasks.keys()].filter((task) => !tasks[task].isDemand);
  const byFlow = dependencyOrder(processes, suppliers).filter(
    (node) => node < tasks.length && !tasks[node].isDemand,
  );
  return dependencyOrder(byFlow, linked);
}
