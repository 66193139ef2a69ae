import { Form, Mode } from "../../../tasks/form";

const MAX_TIME = 1 << 29;
/** A pass may overrun the horizon by this factor, so that the search sees how far it is from fitting. */
const OVERRUN = 4;

/** The cycle after which no task is placed: by then all of them could have run in a row. */
export function longestSpan(form: Form): i32 {
  let span = <i64>lastFixedCycle(form);
  for (let task = 0; task < form.tasks.length; task++) {
    const modes = form.tasks[task].modes;
    let longest: i64 = 0;
    for (let i = 0; i < modes.length; i++)
      longest = max(longest, turnOf(form, modes[i], form.tasks[task].family));
    span += longest;
  }
  for (let i = 0; i < form.precedences.length; i++) span += max(0, form.precedences[i].lag);
  return <i32>min(min(span, <i64>OVERRUN * form.horizon), MAX_TIME);
}

/** The most time that the mode can keep the next task waiting. */
function turnOf(form: Form, mode: Mode, family: i32): i64 {
  let gap = 0;
  let setup = 0;
  for (let i = 0; i < mode.demands.length; i++) {
    const resource = form.resources[mode.demands[i].resource];
    const setups = resource.setups;
    gap = max(gap, resource.gap);
    if (!setups) continue;
    for (let row = 0; row < setups.size; row++) setup = max(setup, setups.delay(row, setups.rows[family]));
  }
  return <i64>mode.duration + gap + setup;
}

/** From this cycle on, nothing that could delay a task depends on the date. */
function lastFixedCycle(form: Form): i32 {
  let last = 0;
  for (let i = 0; i < form.tasks.length; i++) last = max(last, form.tasks[i].earliestStart);
  for (let i = 0; i < form.calendars.length; i++) {
    const ends = form.calendars[i].to;
    if (ends.length > 0) last = max(last, ends[ends.length - 1]);
  }
  for (let i = 0; i < form.resources.length; i++) {
    const resource = form.resources[i];
    for (let at = 0; at < resource.absences.length; at++) last = max(last, resource.absences[at].to);
    for (let at = 0; at < resource.workloads.length; at++) last = max(last, resource.workloads[at].to);
  }
  for (let i = 0; i < form.reservoirs.length; i++) {
    const changes = form.reservoirs[i].changes;
    if (changes.length > 0) last = max(last, changes[changes.length - 1].cycle);
  }
  return last;
}
