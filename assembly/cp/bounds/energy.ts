// Bounds on the makespan from the work that resources have to do.

import { Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Calendar } from "../../tasks/calendar";
import { Form, NONE, ResourceKind, Setups, Task } from "../../tasks/form";
import { unitsOf } from "../encode/intervals";
import { Structure } from "../structure";
import { Preemptive } from "./preemptive";
import { Windows } from "./windows";

/** By one resource, with its gaps or set-ups and its calendar. */
export function endByResource(structure: Structure, windows: Windows, index: i32): i32 {
  const form = structure.form;
  const resource = form.resources[index];
  if (resource.capacity === 0) return 0;
  const calendar: Calendar | null = resource.calendar === NONE ? null : form.calendars[resource.calendar];
  const setups: Setups | null = resource.kind === ResourceKind.Machine ? resource.setups : null;
  const gap = calendar || setups ? 0 : resource.gap;
  const leads: Ints | null = setups ? leastSetups(structure, index, setups) : null;
  const schedule = new Preemptive(resource.capacity, calendar);
  for (let i = 0; i < structure.holders.ends[index]; i++) {
    const holder = structure.holders.lists[index][i];
    const task = form.tasks[holder];
    if (task.isOptional) continue;
    const lead = leads ? leads[setups!.rows[task.family]] : 0;
    let work = i64.MAX_VALUE;
    for (let mode = 0; mode < task.modes.length; mode++) {
      work = min(
        work,
        schedule.workOf(unitsOf(task.modes[mode], index), lead + task.modes[mode].duration + gap),
      );
    }
    schedule.add(windows.starts[holder] - lead, work, windows.tails[holder] - gap);
    spend(20 * task.modes.length);
  }
  return schedule.end(form.horizon + 1);
}

/** By row: the least set-up after another task. The first task may do without it, so it is not counted where time stops for breaks. */
function leastSetups(structure: Structure, index: i32, setups: Setups): Ints {
  const least = newInts(setups.size);
  if (structure.form.resources[index].calendar !== NONE) return least;
  const counts = newInts(setups.size);
  for (let i = 0; i < structure.holders.ends[index]; i++) {
    counts[setups.rows[structure.form.tasks[structure.holders.lists[index][i]].family]]++;
  }
  for (let row = 0; row < setups.size; row++) {
    least[row] = structure.form.horizon;
    for (let before = 0; before < setups.size; before++) {
      if (counts[before] > i32(before === row)) least[row] = min(least[row], setups.delay(before, row));
    }
  }
  spend(5 * setups.delays.length);
  return least;
}

/** By each set of resources among which tasks choose, taken as one. */
export function endByAlternatives(form: Form, windows: Windows): i32 {
  const groups = groupAlternatives(form);
  const capacities = new StaticArray<i64>(groups.length);
  for (let i = 0; i < groups.length; i++) {
    capacities[groups[i]] = min(capacities[groups[i]] + form.resources[i].capacity, (<i64>1) << 61);
  }
  const schedules = new StaticArray<Preemptive | null>(groups.length);
  for (let i = 0; i < groups.length; i++) {
    const capacity = capacities[groups[i]];
    if (groups[i] !== i && capacity > 0 && capacity < (<i64>1) << 61)
      schedules[groups[i]] = new Preemptive(capacity, null);
  }
  for (let index = 0; index < form.tasks.length; index++) {
    const task = form.tasks[index];
    const demands = task.modes[0].demands;
    for (let i = 0; i < demands.length && !task.isOptional; i++) {
      const group = groups[demands[i].resource];
      let schedule = schedules[group];
      for (let earlier = 0; earlier < i; earlier++)
        if (groups[demands[earlier].resource] === group) schedule = null;
      if (schedule)
        schedule.add(windows.starts[index], leastWork(task, groups, group, schedule), windows.tails[index]);
    }
  }
  let end = 0;
  for (let i = 0; i < groups.length; i++)
    if (schedules[i]) end = max(end, schedules[i]!.end(form.horizon + 1));
  return end;
}

function leastWork(task: Task, groups: Ints, group: i32, schedule: Preemptive): i64 {
  let least = i64.MAX_VALUE;
  for (let index = 0; index < task.modes.length; index++) {
    const mode = task.modes[index];
    let work: i64 = 0;
    for (let i = 0; i < mode.demands.length; i++) {
      if (groups[mode.demands[i].resource] === group)
        work += schedule.workOf(mode.demands[i].units, mode.duration);
    }
    least = min(least, work);
  }
  spend(20 * task.modes.length);
  return least;
}

/** By resource: one that stands for its group. Two are joined where modes of one task hold them in the same place. */
function groupAlternatives(form: Form): Ints {
  const parents = newInts(form.resources.length);
  for (let i = 0; i < parents.length; i++) parents[i] = i;
  for (let task = 0; task < form.tasks.length; task++) {
    const modes = form.tasks[task].modes;
    const first = modes[0].demands;
    for (let mode = 1; mode < modes.length; mode++) {
      for (let i = 0; i < min(first.length, modes[mode].demands.length); i++) {
        parents[rootOf(parents, modes[mode].demands[i].resource)] = rootOf(parents, first[i].resource);
      }
    }
    spend(20 * modes.length);
  }
  for (let i = 0; i < parents.length; i++) parents[i] = rootOf(parents, i);
  return parents;
}

function rootOf(parents: Ints, item: i32): i32 {
  for (; parents[item] !== item; item = parents[item]) parents[item] = parents[parents[item]];
  return item;
}
