import { each, type Steps } from "../../run/steps.js";
import { eachUse, type Mode, type Project, RENEWABLE, type Task, type Use } from "../../wasm/project.js";
import { gcd } from "../gcd.js";

/** Drops the modes that no schedule can hold and shrinks the numbers. False when a task has no mode left. */
export function* reduceProject(project: Project): Steps<boolean> {
  const { tasks, resources } = project;
  const fits = ({ resource, need }: Use): boolean =>
    resources[resource].kind !== RENEWABLE || need <= resources[resource].capacity;
  yield* each(tasks, (task) => keepModes(task, fits));
  if (resources.some(({ kind }) => kind !== RENEWABLE) && !(yield* dropUnaffordable(project))) return false;
  yield* shrinkRenewables(project);
  return tasks.every(({ modes }) => modes.length > 0);
}

/** Calls `visit` with the least that the task takes from each resource in any mode, as `measure` counts it. */
export function leastOverModes(
  { modes }: Task,
  measure: (use: Use, mode: Mode) => number,
  visit: (resource: number, least: number) => void,
): void {
  if (modes.length === 1) {
    for (const use of modes[0].uses) visit(use.resource, measure(use, modes[0]));
    return;
  }
  const seen = new Map<number, { least: number; users: number }>();
  for (const mode of modes) {
    for (const use of mode.uses) {
      const { least = Infinity, users = 0 } = seen.get(use.resource) ?? {};
      seen.set(use.resource, { least: Math.min(least, measure(use, mode)), users: users + 1 });
    }
  }
  for (const [resource, { least, users }] of seen)
    visit(resource, users < modes.length ? Math.min(0, least) : least);
}

function keepModes(task: Task, isAllowed: (use: Use) => boolean): void {
  const isKept = ({ uses }: Mode): boolean => uses.every(isAllowed);
  if (!task.modes.every(isKept)) task.modes = task.modes.filter(isKept);
}

/** A mode is unaffordable when it overspends although every other task spends its least. */
function* dropUnaffordable({ tasks, resources }: Project): Steps<boolean> {
  const spending = ({ need, result }: Use): number => need - result;
  const spare = resources.map(({ capacity }) => capacity);
  yield* each(tasks, (task) =>
    leastOverModes(task, spending, (resource, least) => {
      spare[resource] -= least;
    }),
  );
  if (spare.some((quantity) => quantity < 0)) return false;
  const allowed = new Float64Array(resources.length);
  yield* each(tasks, (task) => {
    leastOverModes(task, spending, (resource, least) => {
      allowed[resource] = spare[resource] + least;
    });
    keepModes(task, (use) => spending(use) <= allowed[use.resource]);
  });
  return true;
}

/** Counts each renewable resource in its largest unit. One that no two tasks can share becomes a machine. */
function* shrinkRenewables(project: Project): Steps {
  const { resources } = project;
  const units = new Float64Array(resources.length);
  const isShared = new Uint8Array(resources.length);
  yield* eachUse(project, ({ resource, need }) => {
    if (resources[resource].kind !== RENEWABLE) return;
    if (units[resource] !== 1) units[resource] = gcd(units[resource], need);
    if (2 * need <= resources[resource].capacity) isShared[resource] = 1;
  });
  yield* eachUse(project, (use) => {
    if (units[use.resource] > 0)
      use.need = use.result = isShared[use.resource] ? use.need / units[use.resource] : 1;
  });
  resources.forEach((resource, index) => {
    if (units[index] > 0)
      resource.capacity = isShared[index] ? Math.floor(resource.capacity / units[index]) : 1;
  });
}
