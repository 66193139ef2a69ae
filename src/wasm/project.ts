import { each, type Steps } from "../run/steps.js";

/** Given back when the task ends. */
export const RENEWABLE = 0;
/** Never given back, so only the total matters. */
export const BUDGET = 1;
/** Taken and given in any quantities. */
export const STORAGE = 2;

export interface Resource {
  kind: typeof RENEWABLE | typeof BUDGET | typeof STORAGE;
  capacity: number;
}

export interface Use {
  resource: number;
  /** Taken at the start. */
  need: number;
  /** Given at the end. */
  result: number;
}

/** One way to do a task. */
export interface Mode {
  /** Negative for leaving the task out. */
  process: number;
  duration: number;
  uses: Use[];
}

export interface Task {
  modes: Mode[];
  /** Each comes earlier in the project's list of tasks. */
  predecessors: number[];
}

/** Tasks that each run once, in one of their modes. */
export interface Project {
  tasks: Task[];
  resources: Resource[];
}

/**
 * A task of no duration still needs its resources for an instant. The engine gives it one tick, and
 * a cycle has so many ticks that all such tasks together do not fill one.
 */
export function ticksPerCycle(project: Project): number {
  const isInstant = (mode: Mode): boolean => takesOneTick(project, mode);
  return project.tasks.reduce((ticks, { modes }) => ticks + Number(modes.some(isInstant)), 1);
}

export function ticksOf(project: Project, mode: Mode, perCycle: number): number {
  return takesOneTick(project, mode) ? 1 : mode.duration * perCycle;
}

/** No schedule without an idle cycle ends later. */
export function serialEnd({ tasks }: Project): number {
  return tasks.reduce(
    (sum, { modes }) => sum + modes.reduce((most, { duration }) => Math.max(most, duration), 0),
    0,
  );
}

function takesOneTick({ resources }: Project, { duration, uses }: Mode): boolean {
  return duration === 0 && uses.some(({ resource }) => resources[resource].kind !== BUDGET);
}

export function eachUse({ tasks }: Project, visit: (use: Use) => void): Steps {
  return each(tasks, ({ modes }) => {
    for (const { uses } of modes) uses.forEach(visit);
  });
}
