// Gives each resource and reservoir its timeline, and each mode its claims on them.

import { newInts } from "../../../common/memory";
import { Form, NONE, ResourceKind } from "../../../tasks/form";
import { modes, TaskMode } from "../modes";
import { hasRow } from "./grid";
import { PoolTimeline } from "./pool";
import { ReservoirTimeline } from "./reservoir";
import { Sequence } from "./sequence";
import { Claim, Timeline } from "./timeline";
import { WorkingTime } from "./working-time";
import { WorkloadTimeline } from "./workload";

export const timelines: Timeline[] = [];
export const reservoirs: ReservoirTimeline[] = [];

const workingTimes: WorkingTime[] = [];
/** By resource: its timelines, of which it has none when the grid says all. */
const timelinesOf: Timeline[][] = [];
const collected: Claim[] = [];

/** The grid must have taken its resources first. */
export function prepareClaims(form: Form): void {
  const resourceUsers = newInts(form.resources.length);
  const reservoirUsers = newInts(form.reservoirs.length);
  for (let mode = 0; mode < modes.length; mode++) {
    const source = modes[mode].source;
    for (let i = 0; i < source.demands.length; i++) resourceUsers[source.demands[i].resource]++;
    for (let i = 0; i < source.flows.length; i++) reservoirUsers[source.flows[i].reservoir]++;
  }
  for (let i = 0; i < form.calendars.length; i++) workingTimes.push(new WorkingTime(form.calendars[i]));
  for (let i = 0; i < form.resources.length; i++) addResource(form, i, resourceUsers[i]);
  for (let i = 0; i < form.reservoirs.length; i++) {
    reservoirs.push(new ReservoirTimeline(form.reservoirs[i], reservoirUsers[i]));
    timelines.push(reservoirs[i]);
  }
  for (let mode = 0; mode < modes.length; mode++) addClaims(form, modes[mode]);
}

function addResource(form: Form, index: i32, users: i32): void {
  const resource = form.resources[index];
  const own: Timeline[] = [];
  if (resource.kind === ResourceKind.Batch || resource.setups) {
    own.push(new Sequence(resource, workingTimeOf(resource.calendar)));
  } else if (!hasRow(index)) {
    own.push(new PoolTimeline(resource, users));
  }
  if (resource.workloads.length > 0) own.push(new WorkloadTimeline(resource.workloads));
  timelinesOf.push(own);
  for (let i = 0; i < own.length; i++) timelines.push(own[i]);
}

function addClaims(form: Form, mode: TaskMode): void {
  const demands = mode.source.demands;
  const flows = mode.source.flows;
  collected.length = 0;
  for (let i = 0; i < demands.length; i++) {
    const own = timelinesOf[demands[i].resource];
    for (let at = 0; at < own.length; at++) collect(form, own[at], mode, demands[i].units, 0);
    if (form.resources[demands[i].resource].kind === ResourceKind.Batch)
      mode.batchResource = <Sequence>own[0];
  }
  for (let i = 0; i < flows.length; i++) {
    const flow = flows[i];
    const returnedAtOnce = mode.duration === 0 ? min(flow.takes, flow.gives) : 0;
    collect(form, reservoirs[flow.reservoir], mode, flow.takes - returnedAtOnce, flow.gives - returnedAtOnce);
  }
  if (collected.length > 0) mode.claims = StaticArray.fromArray<Claim>(collected);
  if (mode.duration > 0) mode.workingTime = workingTimeOf(mode.source.calendar);
  mode.isOnGrid = collected.length === 0 && !mode.workingTime;
}

function collect(form: Form, timeline: Timeline, mode: TaskMode, takes: i64, gives: i64): void {
  if (takes === 0 && gives === 0) return;
  const claim = new Claim(timeline, mode);
  claim.takes = takes;
  claim.gives = gives;
  claim.family = form.tasks[mode.task].family;
  collected.push(claim);
}

function workingTimeOf(calendar: i32): WorkingTime | null {
  return calendar === NONE ? null : workingTimes[calendar];
}
