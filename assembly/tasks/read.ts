// Reads the run of numbers that src/compile/tasks/flatten.ts writes.

import { flag, float, int, open } from "../common/input";
import { Floats, Ints, newInts } from "../common/memory";
import { Calendar } from "./calendar";
import {
  Absence,
  Change,
  Condition,
  Demand,
  Flow,
  Form,
  Limits,
  Mode,
  Objective,
  Precedence,
  Reservoir,
  Resource,
  Setups,
  Task,
  Term,
  UNLIMITED,
  Workload,
} from "./form";

export function readForm(flat: Floats): Form {
  open(flat);
  const form = new Form();
  form.horizon = int();
  form.tasks = list<Task>(readTask);
  form.precedences = list<Precedence>(readPrecedence);
  form.resources = list<Resource>(readResource);
  form.calendars = list<Calendar>(readCalendar);
  form.reservoirs = list<Reservoir>(readReservoir);
  form.variables = list<Limits>((): Limits => withLimits(new Limits()));
  form.conditions = list<Condition>(readCondition);
  form.sameOrders = list<StaticArray<Ints>>((): StaticArray<Ints> => list<Ints>(readInts));
  form.objectives = list<Objective>(readObjective);
  return form;
}

function readTask(): Task {
  const task = new Task();
  task.isOptional = flag();
  task.earliestStart = int();
  task.latestStart = int();
  task.latestEnd = int();
  task.release = int();
  task.due = int();
  task.lateWeight = long();
  task.earlyWeight = long();
  task.family = int();
  task.twin = int();
  task.peer = int();
  task.modes = list<Mode>(readMode);
  return task;
}

function readMode(): Mode {
  const mode = new Mode();
  mode.duration = int();
  mode.maxDuration = int();
  mode.pauses = flag();
  mode.calendar = int();
  mode.cost = long();
  mode.costPerExtraCycle = long();
  mode.demands = list<Demand>(readDemand);
  mode.flows = list<Flow>(readFlow);
  return mode;
}

function readDemand(): Demand {
  const demand = new Demand();
  demand.resource = int();
  demand.units = long();
  return demand;
}

function readFlow(): Flow {
  const flow = new Flow();
  flow.reservoir = int();
  flow.takes = long();
  flow.gives = long();
  return flow;
}

function readPrecedence(): Precedence {
  const precedence = new Precedence();
  precedence.before = int();
  precedence.after = int();
  precedence.fromEnd = flag();
  precedence.toEnd = flag();
  precedence.lag = int();
  return precedence;
}

function readResource(): Resource {
  const resource = new Resource();
  resource.kind = int();
  resource.capacity = long();
  resource.gap = int();
  resource.calendar = int();
  resource.costPerCycle = long();
  resource.absences = list<Absence>(readAbsence);
  resource.workloads = list<Workload>(readWorkload);
  resource.setups = readSetups();
  return resource;
}

function readAbsence(): Absence {
  const absence = new Absence();
  absence.from = int();
  absence.to = int();
  absence.units = long();
  return absence;
}

function readWorkload(): Workload {
  const workload = new Workload();
  workload.from = int();
  workload.to = int();
  withLimits(workload);
  return workload;
}

function readSetups(): Setups | null {
  const size = int();
  if (size === 0) return null;
  const setups = new Setups();
  setups.size = size;
  setups.initial = int();
  setups.rows = readInts();
  setups.delays = readInts();
  setups.costs = list<i64>(long);
  return setups;
}

function readCalendar(): Calendar {
  const count = int();
  const from = newInts(count);
  const to = newInts(count);
  for (let i = 0; i < count; i++) {
    from[i] = int();
    to[i] = int();
  }
  return new Calendar(from, to);
}

function readReservoir(): Reservoir {
  const reservoir = new Reservoir();
  withLimits(reservoir);
  reservoir.initial = long();
  reservoir.changes = list<Change>(readChange);
  return reservoir;
}

function readChange(): Change {
  const change = new Change();
  change.cycle = int();
  change.quantity = long();
  return change;
}

function readCondition(): Condition {
  const condition = new Condition();
  withLimits(condition);
  condition.isRequired = flag();
  condition.terms = list<Term>(readTerm);
  return condition;
}

function readObjective(): Objective {
  const objective = new Objective();
  objective.constant = long();
  objective.makespan = long();
  objective.cost = long();
  objective.flowTime = long();
  objective.tardiness = long();
  objective.earliness = long();
  objective.lateCount = long();
  objective.maxTardiness = long();
  objective.terms = list<Term>(readTerm);
  return objective;
}

function readTerm(): Term {
  const term = new Term();
  term.kind = int();
  term.index = int();
  term.mode = int();
  term.weight = long();
  return term;
}

function withLimits(limits: Limits): Limits {
  limits.min = long();
  limits.max = long();
  return limits;
}

function readInts(): Ints {
  return list<i32>(int);
}

function list<T>(read: () => T): StaticArray<T> {
  const items = new StaticArray<T>(int());
  for (let i = 0; i < items.length; i++) items[i] = read();
  return items;
}

function long(): i64 {
  return <i64>min(max(float(), -(<f64>UNLIMITED)), <f64>UNLIMITED);
}
