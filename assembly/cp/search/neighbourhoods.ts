// Which tasks of a schedule to set free, and how far they may move.

import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { Freedom, Scope } from "../encode/scope";
import { Structure } from "../structure";

export enum Shape {
  /** All tasks in a stretch of time. */
  Window,
  /** Some of the tasks in a longer stretch. */
  Scatter,
  /** The tasks on a few resources. */
  Resources,
  /** Tasks that precedences tie together, such as whole jobs. */
  Jobs,
}
export const SHAPES = 4;

/** No more than so many tasks to either side of the free ones may shift. */
const MARGIN = 600;

export class Neighbourhoods {
  free: Ints;
  freeCount: i32 = 0;
  /** By task: its place in the scope's order, and the cycle that put it there. */
  private places: Ints;
  private times: Ints;
  private keys: Longs;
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
    this.keys = newLongs(count);
  }

  /** Sets up the scope for about `size` free tasks of its reference. */
  choose(shape: Shape, size: i32): void {
    this.keepAll();
    size = min(size, this.count);
    if (shape === Shape.Window) this.freeSome(size, size);
    else if (shape === Shape.Scatter) this.freeSome(size, this.widthFor(size));
    else if (shape === Shape.Resources) this.freeResources(size, this.widthFor(size));
    else this.freeJobs(size);
    this.freezeFarTasks();
  }

  /** A task that does not run is put anywhere in its window. */
  private keepAll(): void {
    const scope = this.scope;
    const reference = scope.reference;
    const makespan = reference.score[reference.score.length - 1];
    for (let task = 0; task < this.count; task++) {
      const rules = this.structure.form.tasks[task];
      const room = <i32>min(<i64>min(rules.latestStart, rules.latestEnd), makespan) - rules.earliestStart;
      const runs = reference.modes[task] !== NONE;
      this.times[task] = runs ? reference.starts[task] : rules.earliestStart + randomBelow(max(0, room) + 1);
      this.keys[task] = keyOf(this.times[task], task);
      scope.freedom[task] = Freedom.Kept;
      scope.reachFrom[task] = this.times[task];
      scope.reachTo[task] = runs ? reference.ends[task] : this.times[task] + 1;
    }
    sortLongs(this.keys, this.count);
    for (let place = 0; place < this.count; place++) {
      scope.order[place] = <i32>this.keys[place];
      this.places[scope.order[place]] = place;
    }
    this.freeCount = 0;
    this.firstPlace = this.count;
    this.lastPlace = 0;
    spend(150 * this.count);
  }

  /** From twice the size up to the whole, evenly on a scale of logarithms. */
  private widthFor(size: i32): i32 {
    const most = <f64>min(this.count, max(2 * MARGIN, 2 * size));
    return <i32>min(most, 2.0 * size * max(1.0, most / size) ** randomUnit());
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

  /** Breadth first along the precedences, from seeds in one window. */
  private freeJobs(size: i32): void {
    const neighbours = this.structure.neighbours;
    const width = this.widthFor(size);
    const first = this.placeWindow(width);
    const radius = chance(0.5) ? MARGIN : width;
    for (let next = 0, tries = 0; this.freeCount < size && tries < 4 * size; tries++) {
      this.freeAround(this.scope.order[first + randomBelow(width)], radius);
      for (; next < this.freeCount && this.freeCount < size + (size >> 1); next++) {
        const task = this.free[next];
        for (let i = 0; i < neighbours.ends[task] && this.freeCount < size + (size >> 1); i++) {
          const other = neighbours.lists[task][i];
          if (abs(this.places[other] - first) <= 2 * MARGIN) this.freeAround(other, radius);
        }
        spend(20 * neighbours.ends[task]);
      }
    }
  }

  private freeAround(task: i32, radius: i32): void {
    this.setFree(task, max(0, this.places[task] - radius), min(this.count - 1, this.places[task] + radius));
  }

  private setFree(task: i32, first: i32, last: i32): void {
    const scope = this.scope;
    if (scope.freedom[task] === Freedom.Free) return;
    scope.freedom[task] = Freedom.Free;
    scope.reachFrom[task] = this.times[scope.order[first]];
    scope.reachTo[task] = max(scope.reachTo[task], this.times[scope.order[last]] + 1);
    this.free[this.freeCount++] = task;
    this.firstPlace = min(this.firstPlace, first);
    this.lastPlace = max(this.lastPlace, last);
  }

  /** Where nothing gains by a later start, the tasks that end before all free ones have no reason to shift. */
  private freezeFarTasks(): void {
    const scope = this.scope;
    const opening = this.times[scope.order[this.firstPlace]];
    const isPastSettled = this.structure.isRegular && !this.structure.hasMaximumLags;
    for (let place = 0; place < this.count; place++) {
      const task = scope.order[place];
      const isFar = place < this.firstPlace - MARGIN || place > this.lastPlace + MARGIN;
      const isPast = isPastSettled && place < this.firstPlace && scope.reachTo[task] <= opening;
      if (isFar || isPast) scope.freedom[task] = Freedom.Frozen;
    }
  }
}

import { unitsOf } from "../encode/intervals";
