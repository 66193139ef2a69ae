// Each task's choice of mode, its times and its length, and what it holds and moves.

import { Longs, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { Mode, NONE, Task } from "../../tasks/form";
import { constant, FALSE, Literal, not, plus, TRUE } from "../engine/literal";
import { newBoolean, newInteger, precede } from "../engine/post";
import { isFalse } from "../engine/trail";
import { Pausing } from "../propagators/pausing";
import { LevelChange } from "../propagators/reservoir";
import { Unbroken } from "../propagators/unbroken";
import { exactlyOne, fixedLadder, ladderOf } from "./logic";
import { Interval, Model, Use } from "./model";
import { Freedom } from "./scope";

export function encodeInterval(model: Model, position: i32): void {
  const index = model.scope.order[position];
  const interval = new Interval(index, model.form.tasks[index]);
  model.intervals[index] = interval;
  interval.isFree = model.scope.freedom[index] === Freedom.Free;
  const isPending = model.scope.freedom[index] === Freedom.Pending;
  interval.choices =
    interval.isFree || isPending ? openChoices(model, interval.task) : keptChoices(model, interval);
  interval.presence = not(interval.choices[interval.task.modes.length]);
  spend(150 + 10 * interval.choices.length);
  if (isFalse(interval.presence)) return;
  if (model.scope.freedom[index] === Freedom.Frozen) freezeTimes(model, interval);
  else openTimes(model, interval);
  if (isPending) return;
  for (let mode = 0; mode < interval.task.modes.length; mode++) {
    if (!isFalse(interval.choices[mode])) addUses(model, interval, interval.task.modes[mode]);
  }
  if (model.changes.length > 0) addChanges(model, interval);
}

function keptChoices(model: Model, interval: Interval): Longs {
  const choices = newLongs(interval.task.modes.length + 1);
  const mode = model.scope.reference.modes[interval.index];
  for (let i = 0; i < choices.length; i++) choices[i] = FALSE;
  choices[mode === NONE ? choices.length - 1 : mode] = TRUE;
  return choices;
}

function openChoices(model: Model, task: Task): Longs {
  const choices = newLongs(task.modes.length + 1).fill(FALSE);
  const room =
    task.earliestStart > task.latestStart ? -1 : min(task.latestEnd, model.horizon) - task.earliestStart;
  const open: Array<i32> = [];
  for (let mode = 0; mode < task.modes.length; mode++) if (task.modes[mode].duration <= room) open.push(mode);
  if (task.isOptional) open.push(task.modes.length);
  const literals: Array<Literal> = [];
  for (let i = 0; i < open.length; i++) {
    literals.push(open.length === 1 ? TRUE : open.length === 2 && i === 1 ? not(literals[0]) : newBoolean());
    choices[open[i]] = literals[i];
  }
  if (open.length === 0 || open.length > 2) exactlyOne(literals);
  return choices;
}

function freezeTimes(model: Model, interval: Interval): void {
  interval.start = constant(model.scope.reference.starts[interval.index]);
  interval.end = constant(model.scope.reference.ends[interval.index]);
  interval.shortest = interval.task.modes[interval.chosenMode()].duration;
  interval.longest = i32.MAX_VALUE;
}

function openTimes(model: Model, interval: Interval): void {
  const task = interval.task;
  const latestEnd = min(task.latestEnd, model.horizon);
  let shortest = i32.MAX_VALUE;
  let longest = 0;
  for (let mode = 0; mode < task.modes.length; mode++) {
    if (isFalse(interval.choices[mode])) continue;
    shortest = min(shortest, task.modes[mode].duration);
    longest = max(longest, longestOf(task.modes[mode]));
  }
  spend(100);
  interval.shortest = shortest;
  interval.longest = longest;
  interval.start = newInteger(task.earliestStart, min(task.latestStart, latestEnd - shortest));
  interval.end =
    longest === shortest
      ? plus(interval.start, shortest)
      : newInteger(task.earliestStart + shortest, latestEnd);
  precede(interval.end, constant(latestEnd), 0, TRUE);
  if (longest > shortest) linkLength(interval);
  for (let mode = 0; mode < task.modes.length; mode++) keepCalendar(model, interval, mode);
}

function doesPause(mode: Mode): bool {
  return mode.pauses && mode.calendar !== NONE && mode.duration > 0;
}

function longestOf(mode: Mode): i32 {
  return doesPause(mode) ? i32.MAX_VALUE : mode.pauses ? mode.duration : mode.maxDuration;
}

function linkLength(interval: Interval): void {
  const modes = interval.task.modes;
  const values = newLongs(modes.length + 1);
  values[modes.length] = interval.shortest;
  for (let mode = 0; mode < modes.length; mode++) values[mode] = modes[mode].duration;
  const least = ladderOf(interval.choices, values);
  for (let rank = 0; rank < least.values.length; rank++) {
    precede(interval.start, interval.end, least.values[rank], least.steps[rank]);
  }
  let isRigid = true;
  for (let mode = 0; mode < modes.length; mode++) {
    values[mode] = longestOf(modes[mode]);
    if (values[mode] !== modes[mode].duration) isRigid = false;
  }
  const most = isRigid ? least : ladderOf(interval.choices, values);
  for (let rank = 0; rank < most.values.length; rank++) {
    precede(interval.end, interval.start, -most.values[rank], not(most.atLeast(most.values[rank] + 1)));
  }
}

function keepCalendar(model: Model, interval: Interval, index: i32): void {
  const mode = interval.task.modes[index];
  const chosen = interval.choices[index];
  if (isFalse(chosen) || mode.calendar === NONE || mode.duration === 0) return;
  const calendar = model.form.calendars[mode.calendar];
  if (mode.pauses) new Pausing(interval.start, interval.end, chosen, mode.duration, calendar);
  else new Unbroken(interval.start, interval.end, chosen, mode.duration, calendar);
}

function addUses(model: Model, interval: Interval, mode: Mode): void {
  const modes = interval.task.modes;
  for (let i = 0; i < mode.demands.length; i++) {
    const resource = mode.demands[i].resource;
    const uses = model.uses[resource];
    if (uses.length > 0 && uses[uses.length - 1].interval === interval) continue;
    if (!interval.isFree) {
      uses.push(new Use(interval, fixedLadder(mode.demands[i].units)));
      continue;
    }
    const units = newLongs(modes.length + 1);
    for (let other = 0; other < modes.length; other++) units[other] = unitsOf(modes[other], resource);
    uses.push(new Use(interval, ladderOf(interval.choices, units)));
  }
  spend(100 * mode.demands.length);
}

export function unitsOf(mode: Mode, resource: i32): i64 {
  for (let i = 0; i < mode.demands.length; i++)
    if (mode.demands[i].resource === resource) return mode.demands[i].units;
  return 0;
}

function addChanges(model: Model, interval: Interval): void {
  const modes = interval.task.modes;
  const done: Array<i32> = [];
  for (let mode = 0; mode < modes.length; mode++) {
    for (let i = 0; i < modes[mode].flows.length; i++) {
      const reservoir = modes[mode].flows[i].reservoir;
      if (done.includes(reservoir)) continue;
      done.push(reservoir);
      addChange(model, interval, reservoir, false);
      addChange(model, interval, reservoir, true);
    }
  }
}

/** Each rung of the quantity is a change of its own. */
function addChange(model: Model, interval: Interval, reservoir: i32, isAtEnd: bool): void {
  const modes = interval.task.modes;
  const values = newLongs(modes.length + 1);
  for (let mode = 0; mode < modes.length; mode++) {
    for (let i = 0; i < modes[mode].flows.length; i++) {
      const flow = modes[mode].flows[i];
      if (flow.reservoir === reservoir) values[mode] += isAtEnd ? flow.gives : flow.takes;
    }
  }
  const ladder = ladderOf(interval.choices, values);
  for (let rank = 0; rank < ladder.values.length; rank++) {
    const more = ladder.values[rank] - (rank > 0 ? ladder.values[rank - 1] : 0);
    if (more === 0) continue;
    const time = isAtEnd ? interval.end : interval.start;
    model.changes[reservoir].push(new LevelChange(time, isAtEnd ? more : -more, ladder.steps[rank]));
  }
}
