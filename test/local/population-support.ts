import { flatten } from "../../src/compile/tasks/flatten.js";
import {
  MACHINE,
  MAX_TIME,
  type Mode,
  NONE,
  type Objective,
  POOL,
  type Precedence,
  type Resource,
  type Task,
  type Tasks,
} from "../../src/compile/tasks/form.js";
import { population } from "../../src/wasm/engines/population.js";
import { TaskEngine } from "../../src/wasm/task-engine.js";
import { readSolution } from "../cp/support/validate.js";

const { base64 } = await population.code();

export const start = (form: Tasks, seed = 1) =>
  new TaskEngine(base64, flatten(form), { seed, lane: 0, lanes: 1 });

/** Every schedule that the engine reports within the work, the best last. */
export function search(form: Tasks, work: number, engine = start(form)) {
  const found = [];
  for (let done = 0; done < work; ) {
    done += engine.step(Math.min(1e5, work / 10)) ?? work;
    const best = engine.best();
    if (best) found.push(readSolution(form, best));
  }
  return found;
}

export const goal = (weights: Partial<Objective>): Objective => ({
  constant: 0,
  makespan: 0,
  cost: 0,
  flowTime: 0,
  tardiness: 0,
  earliness: 0,
  lateCount: 0,
  maxTardiness: 0,
  terms: [],
  ...weights,
});

export const resource = (capacity: number, rest: Partial<Resource> = {}): Resource => ({
  kind: capacity === 1 ? MACHINE : POOL,
  capacity,
  gap: 0,
  calendar: NONE,
  costPerCycle: 0,
  absences: [],
  workloads: [],
  ...rest,
});

/** `units` are by resource. */
export const mode = (duration: number, units: number[], rest: Partial<Mode> = {}): Mode => ({
  duration,
  maxDuration: duration,
  pauses: false,
  calendar: NONE,
  cost: 0,
  costPerExtraCycle: 0,
  demands: units.map((units, resource) => ({ resource, units })).filter(({ units }) => units > 0),
  flows: [],
  ...rest,
});

export const task = (modes: Mode[], rest: Partial<Task> = {}): Task => ({
  isOptional: false,
  earliestStart: 0,
  latestStart: MAX_TIME,
  latestEnd: MAX_TIME,
  release: 0,
  due: 0,
  lateWeight: 0,
  earlyWeight: 0,
  family: 0,
  twin: NONE,
  modes,
  ...rest,
});

export const link = (before: number, after: number, rest: Partial<Precedence> = {}): Precedence => ({
  before,
  after,
  fromEnd: true,
  toEnd: false,
  lag: 0,
  ...rest,
});

export const formOf = (tasks: Task[], rest: Partial<Tasks> = {}): Tasks => ({
  horizon: MAX_TIME,
  tasks,
  precedences: [],
  resources: [],
  calendars: [],
  reservoirs: [],
  variables: [],
  conditions: [],
  sameOrders: [],
  objectives: [goal({ makespan: 1 })],
  ...rest,
});
