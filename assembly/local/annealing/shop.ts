// Builds the graph's fixed parts from the tasks form.

import { newLongs } from "../../common/memory";
import { Condition, Form, Mode, NONE, Precedence, ResourceKind, Term, TermKind } from "../../tasks/form";
import { Breaks } from "./breaks";
import { Arc, Budget, Hold, Link, Machine, Operation, Option, Share, Station } from "./graph";

export let form!: Form;
export let operations = new StaticArray<Operation>(0);
export let stations = new StaticArray<Station>(0);
export let machineCount = 0;
export let budgets = new StaticArray<Budget>(0);

let calendars = new StaticArray<Breaks>(0);

export function buildShop(given: Form): void {
  form = given;
  calendars = new StaticArray<Breaks>(form.calendars.length);
  for (let i = 0; i < calendars.length; i++) calendars[i] = new Breaks(form.calendars[i]);
  buildStations();
  operations = new StaticArray<Operation>(form.tasks.length);
  for (let i = 0; i < operations.length; i++) operations[i] = newOperation(i);
  for (let i = 0; i < form.precedences.length; i++) addArcs(form.precedences[i]);
  budgets = new StaticArray<Budget>(form.conditions.length);
  for (let i = 0; i < budgets.length; i++) budgets[i] = newBudget(form.conditions[i]);
}

/** Whether a term on the option's task counts it. */
export function counts(term: Term, option: Option): bool {
  return term.kind === TermKind.Runs || term.mode === option.index;
}

function breaksOf(calendar: i32): Breaks | null {
  return calendar === NONE ? null : calendars[calendar];
}

function buildStations(): void {
  const demanded = newLongs(form.resources.length);
  for (let i = 0; i < form.tasks.length; i++) {
    const modes = form.tasks[i].modes;
    for (let m = 0; m < modes.length; m++) {
      const demands = modes[m].demands;
      for (let d = 0; d < demands.length; d++) demanded[demands[d].resource] += demands[d].units;
    }
  }
  stations = new StaticArray<Station>(form.resources.length);
  for (let i = 0; i < stations.length; i++) stations[i] = newStation(i, demanded[i]);
}

function newStation(index: i32, demanded: i64): Station {
  const resource = form.resources[index];
  const isPool = resource.kind === ResourceKind.Pool;
  const station = new Station();
  station.index = index;
  station.resource = resource;
  station.breaks = breaksOf(resource.calendar);
  station.capacity = isPool ? 1 : resource.capacity;
  station.machines = new StaticArray<Machine>(isPool ? <i32>min(resource.capacity, demanded) : 1);
  for (let i = 0; i < station.machines.length; i++) station.machines[i] = newMachine(station);
  return station;
}

function newMachine(station: Station): Machine {
  const setups = station.resource.setups;
  const machine = new Machine();
  machineCount++;
  const head = new Link();
  head.previous = head;
  head.next = head;
  head.owner = new Operation();
  head.machine = machine;
  head.row = setups ? setups.initial : NONE;
  machine.station = station;
  machine.head = head;
  machine.cursor = head;
  return machine;
}

function newOperation(index: i32): Operation {
  const task = form.tasks[index];
  const operation = new Operation();
  operation.index = index;
  operation.task = task;
  operation.earliestStart = max(0, task.earliestStart);
  operation.latestStart = task.latestStart;
  operation.latestEnd = min(task.latestEnd, form.horizon);
  operation.release = task.release;
  operation.due = task.due;
  operation.leader = operation;
  operation.options = new StaticArray<Option>(task.modes.length);
  let mostHolds = 0;
  for (let i = 0; i < task.modes.length; i++) {
    operation.options[i] = newOption(i, task.modes[i]);
    mostHolds = max(mostHolds, operation.options[i].holds.length);
  }
  operation.option = operation.options[0];
  operation.links = new StaticArray<Link>(mostHolds);
  for (let i = 0; i < mostHolds; i++) operation.links[i] = new Link();
  return operation;
}

function newOption(index: i32, mode: Mode): Option {
  const option = new Option();
  option.index = index;
  option.mode = mode;
  option.breaks = mode.duration > 0 ? breaksOf(mode.calendar) : null;
  let count = 0;
  for (let i = 0; i < mode.demands.length; i++) {
    const demand = mode.demands[i];
    count += form.resources[demand.resource].kind === ResourceKind.Pool ? <i32>demand.units : 1;
  }
  option.holds = new StaticArray<Hold>(count);
  const batches = addHolds(option, ResourceKind.Batch, 0);
  addHolds(option, ResourceKind.Pool, addHolds(option, ResourceKind.Machine, batches));
  return option;
}

/** Writes the holds of one kind from position `at` on, and returns the position after them. */
function addHolds(option: Option, kind: ResourceKind, at: i32): i32 {
  const demands = option.mode.demands;
  for (let i = 0; i < demands.length; i++) {
    const station = stations[demands[i].resource];
    if (station.resource.kind !== kind) continue;
    const isPool = kind === ResourceKind.Pool;
    const hold = new Hold();
    hold.station = station;
    hold.units = isPool ? 1 : demands[i].units;
    for (let left = isPool ? demands[i].units : 1; left > 0; left--) option.holds[at++] = hold;
  }
  return at;
}

function addArcs(precedence: Precedence): void {
  const before = operations[precedence.before];
  const after = operations[precedence.after];
  before.successors = newArc(precedence, after, before.successors);
  after.predecessors = newArc(precedence, before, after.predecessors);
}

function newArc(precedence: Precedence, other: Operation, next: Arc | null): Arc {
  const arc = new Arc();
  arc.other = other;
  arc.lag = precedence.lag;
  arc.fromEnd = precedence.fromEnd;
  arc.toEnd = precedence.toEnd;
  arc.next = next;
  return arc;
}

function newBudget(condition: Condition): Budget {
  const budget = new Budget();
  budget.min = condition.min;
  budget.max = condition.max;
  budget.operations = new StaticArray<Operation>(condition.terms.length);
  for (let i = 0; i < condition.terms.length; i++) {
    const term = condition.terms[i];
    const options = operations[term.index].options;
    budget.operations[i] = operations[term.index];
    budget.scale = max(budget.scale, <f64>abs(term.weight));
    for (let m = 0; m < options.length; m++) {
      if (counts(term, options[m])) addShare(options[m], budget, term.weight);
    }
  }
  return budget;
}

function addShare(option: Option, budget: Budget, weight: i64): void {
  const share = new Share();
  share.budget = budget;
  share.weight = weight;
  share.next = option.shares;
  option.shares = share;
}
