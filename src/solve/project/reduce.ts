import { type Mode, type Project, RENEWABLE, type Task, type Use } from "../../core/project.js";
import { gcd } from "../gcd.js";

/** Drops the modes that no schedule can hold and shrinks the numbers. False when a task has no mode left. */
export function reduceProject(project: Project): boolean {
  const { tasks, resources } = project;
  const fits = ({ resource, need }: Use): boolean =>
    resources[resource].kind !== RENEWABLE || need <= resources[resource].capacity;
  for (const task of tasks) task.modes = task.modes.filter(({ uses }) => uses.every(fits));
  if (resources.some(({ kind }) => kind !== RENEWABLE) && !dropUnaffordable(project)) return false;
  shrinkRenewables(project);
  return tasks.every(({ modes }) => modes.length > 0);
}

/** By resource: the least that the task takes from it in any mode, as `measure` counts that. */
export function leastOverModes(
  { modes }: Task,
  measure: (use: Use, mode: Mode) => number,
): Map<number, number> {
  const least = new Map<number, number>();
  const users = new Map<number, number>();
  for (const mode of modes) {
    for (const use of mode.uses) {
      least.set(use.resource, Math.min(least.get(use.resource) ?? Infinity, measure(use, mode)));
      users.set(use.resource, (users.get(use.resource) ?? 0) + 1);
    }
  }
  for (const [resource, count] of users) {
    if (count < modes.length) least.set(resource, Math.min(0, least.get(resource) ?? 0));
  }
  return least;
}

/** A mode is unaffordable when it overspends although every other task spends its least. */
function dropUnaffordable({ tasks, resources }: Project): boolean {
  const spare = resources.map(({ capacity }) => capacity);
  const least = tasks.map((task) => leastOverModes(task, ({ need, result }) => need - result));
  for (const spending of least) for (const [resource, spent] of spending) spare[resource] -= spent;
  if (spare.some((quantity) => quantity < 0)) return false;
  tasks.forEach((task, index) => {
    const affordable = ({ resource, need, result }: Use): boolean =>
      need - result - (least[index].get(resource) ?? 0) <= spare[resource];
    task.modes = task.modes.filter(({ uses }) => uses.every(affordable));
  });
  return true;
}

/** Counts each renewable resource in its largest unit. One that no two tasks can share becomes a machine. */
function shrinkRenewables({ tasks, resources }: Project): void {
  const usesOf = resources.map((): Use[] => []);
  for (const { modes } of tasks)
    for (const { uses } of modes) for (const use of uses) usesOf[use.resource].push(use);
  resources.forEach((resource, index) => {
    const uses = usesOf[index];
    if (resource.kind !== RENEWABLE || uses.length === 0) return;
    const exclusive = uses.every(({ need }) => 2 * need > resource.capacity);
    const unit = uses.reduce((divisor, { need }) => gcd(divisor, need), 0);
    resource.capacity = exclusive ? 1 : Math.floor(resource.capacity / unit);
    for (const use of uses) use.need = use.result = exclusive ? 1 : use.need / unit;
  });
}
