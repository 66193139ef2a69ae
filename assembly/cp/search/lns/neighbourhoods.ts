// Which tasks of a schedule to set free, and how far they may move.

import { Ints, newInts } from "../../../common/memory";
import { chance, randomBelow, randomUnit } from "../../../common/random";
import { spend } from "../../../common/work";
import { NONE } from "../../../tasks/form";
import { unitsOf } from "../../encode/intervals";
import { Freedom, Scope } from "../../encode/scope";
import { Structure } from "../../structure";

/** In each pair, the free tasks come from a short stretch of time or from a long one, and move as far. */
enum Shape {
  /** All tasks in a stretch of time. */
  Window,
  /** Some of them. */
  NearTasks,
  FarTasks,
  /** The tasks on a few resources. */
  NearResources,
  FarResources,
  /** Tasks that are tied together, such as whole jobs. */
  NearJobs,
  FarJobs,
}
export const SHAPES = 7;

/** No more than so many tasks to either side of the free ones may shift. */
const MARGIN = 600;
const LARGE_JOB = 50;

export class Neighbourhoods {
  free: Ints;
  freeCount: i32 = 0;
  /** By task: its place in the scope's order. By place: the cycle that put its task there. */
  private places: Ints;
  private times: Ints;
  private count: i32;
  /** The first and the last place that a free task can reach. */
  private firstPlace: i32 = 0;
  private lastPlace: i32 = 0;

  constructor(
    private structure: Structure,
    private scope: Scope,
  ) {
    const count = structure.form.tasks.length;
    this.count = count;
    this.free = newInts(count);
    this.places = newInts(count);
    this.times = newInts(count);
  }

  /** Sets up the scope for about `size` free tasks of its reference. */
  choose(shape: Shape, size: i32): void {
    this.keepAll();
    size = min(size, this.count);
    const isFar = shape === Shape.FarTasks || shape === Shape.FarResources || shape === Shape.FarJobs;
    const width = shape === Shape.Window ? size : this.widthFor(size, isFar);
    if (shape <= Shape.FarTasks) this.freeSome(size, width);
    else if (shape <= Shape.FarResources) this.freeResources(size, width);
    else this.freeJobs(size, width);
    this.freezeFarTasks();
  }

  /** A task that does not run is put anywhere in its window. */
  private keepAll(): void {
    const scope = this.scope;
    const reference = scope.reference;
    const makespan = reference.score[reference.score.length - 1];
    for (let task = 0; task < this.count; task++) {
      if (reference.modes[task] !== NONE) continue;
      const rules = this.structure.form.tasks[task];
      const room = <i32>min(<i64>min(rules.latestStart, rules.latestEnd), makespan) - rules.earliestStart;
      scope.reachFrom[task] = rules.earliestStart + randomBelow(max(0, room) + 1);
    }
    scope.keepReference(Freedom.Kept);
    for (let place = 0; place < this.count; place++) {
      this.places[scope.order[place]] = place;
      this.times[place] = scope.reachFrom[scope.order[place]];
    }
    this.freeCount = 0;
    this.firstPlace = this.count;
    this.lastPlace = 0;
    spend(15 * this.count);
  }

  private widthFor(size: i32, isFar: bool): i32 {
    const width = isFar
      ? <f64>max(2 * size, MARGIN) * (0.5 + randomUnit())
      : <f64>size * (2 + 3 * randomUnit());
    return min(this.count, <i32>width);
  }

  /** A window may hang over either end, so that the tasks there are chosen as often as others. */
  private placeWindow(width: i32): i32 {
    return max(0, min(this.count - width, randomBelow(this.count - (width >> 1) + 1) - (width >> 2)));
  }

  private freeSome(size: i32, width: i32): void {
    const first = this.placeWindow(width);
    for (let at = 0; at < width; at++) {
      if (randomBelow(width - at) < size - this.freeCount)
        this.setFree(this.scope.order[first + at], first, first + width - 1);
    }
  }

  /** Each further resource is one that a free task could move to, or that of any task in the window. */
  private freeResources(size: i32, width: i32): void {
    const first = this.placeWindow(width);
    const holders = this.structure.holders;
    for (let tries = 0; tries < 2 * size && this.freeCount < size; tries++) {
      const isRelated = this.freeCount > 0 && chance(0.5);
      const seed = isRelated
        ? this.free[randomBelow(this.freeCount)]
        : this.scope.order[first + randomBelow(width)];
      const modes = this.structure.form.tasks[seed].modes;
      const demands = modes[randomBelow(modes.length)].demands;
      this.setFree(seed, first, first + width - 1);
      if (demands.length === 0) continue;
      const resource = demands[randomBelow(demands.length)].resource;
      const count = holders.ends[resource];
      for (let i = 0, shift = randomBelow(count); i < count && this.freeCount < size; i++) {
        const task = holders.lists[resource][(i + shift) % count];
        const isInside = this.places[task] >= first && this.places[task] < first + width;
        if (isInside && this.mayBeOn(task, resource)) this.setFree(task, first, first + width - 1);
      }
      spend(15 * count);
    }
  }

  private mayBeOn(task: i32, resource: i32): bool {
    const mode = this.scope.reference.modes[task];
    return mode === NONE || unitsOf(this.structure.form.tasks[task].modes[mode], resource) > 0;
  }

  /** Breadth first along the ties, from seeds in one window. Jobs are taken whole, unless they are large. */
  private freeJobs(size: i32, width: i32): void {
    const ties = this.structure.ties;
    const first = this.placeWindow(width);
    const most = size + (ties.largestJob <= min(LARGE_JOB, this.count >> 2) ? ties.largestJob : 0);
    for (let next = 0, tries = 0; this.freeCount < size && tries < size; tries++) {
      this.freeAround(this.scope.order[first + randomBelow(width)], width);
      for (; next < this.freeCount; next++) {
        const task = this.free[next];
        for (let i = 0; i < ties.neighbours.ends[task] && this.freeCount < most; i++) {
          this.freeAround(ties.neighbours.lists[task][i], width);
        }
        spend(20 * ties.neighbours.ends[task]);
      }
    }
  }

  private freeAround(task: i32, radius: i32): void {
    this.setFree(task, max(0, this.places[task] - radius), min(this.count - 1, this.places[task] + radius));
  }

  private setFree(task: i32, first: i32, last: i32): void {
    const scope = this.scope;
    if (scope.freedom[task] === Freedom.Free) return;
    scope.setFree(task, this.times[first], this.times[last] + 1);
    this.free[this.freeCount++] = task;
    this.firstPlace = min(this.firstPlace, first);
    this.lastPlace = max(this.lastPlace, last);
  }

  /** Where nothing gains by a later start, the tasks that end before all free ones have no reason to shift. */
  private freezeFarTasks(): void {
    const scope = this.scope;
    const opening = scope.openFrom;
    const isPastSettled = this.structure.isRegular && !this.structure.ties.hasCycles;
    for (let place = 0; place < this.count; place++) {
      const task = scope.order[place];
      const isFar = place < this.firstPlace - MARGIN || place > this.lastPlace + MARGIN;
      const isPast = isPastSettled && place < this.firstPlace && scope.reachTo[task] <= opening;
      if (isFar || isPast) scope.freedom[task] = Freedom.Frozen;
    }
  }
}
