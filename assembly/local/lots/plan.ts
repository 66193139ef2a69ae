// The lowered plan. src/compile/lots/form.ts says what each field means.

import { flag, float, floats, int, list, open } from "../../common/input";
import { Floats } from "../../common/memory";
import { Timeline } from "./timeline";

export class Maker {
  way: i32 = int();
  gain: f64 = float();
  /** Cycles from the launch to the gain; -Infinity when its time does not matter. */
  lead: f64 = float();
}

class Level {
  line: Timeline = readTimeline();
  headroom: f64 = float();
  ordered: bool = flag();
  soft: bool = flag();
  makers: StaticArray<Maker> = list<Maker>();
}

function readTimeline(): Timeline {
  const line = new Timeline(float());
  for (let left = int(); left > 0; left--) line.add(float(), Infinity, float());
  line.save();
  return line;
}

export class Effect {
  level: i32 = int();
  during: f64 = float();
  after: f64 = float();
  span: f64 = float();
  advance: bool = flag();
}

export class Quota {
  level: i32 = int();
  from: f64 = float();
  length: f64 = float();
  every: f64 = float();
}

export class Calendar {
  /** Pairs of from and to, as are `shifts`. */
  closed: Floats = floats();
  every: f64 = float();
  shifts: Floats = floats();
  quotas: StaticArray<Quota> = list<Quota>();
}

class Claim {
  flag: i32 = int();
  value: f64 = float();
}

export class Option {
  resource: i32 = int();
  hold: Effect = new Effect();
  costs: Floats = floats();
  price: f64 = float();
  claims: StaticArray<Claim> = list<Claim>();
  /** Scratch: the first cycle at which it was last found free. */
  free: f64 = 0;
}

export class Pick {
  count: i32 = int();
  options: StaticArray<Option> = list<Option>();
}

export class Way {
  task: i32 = int();
  delay: f64 = float();
  earliest: f64 = float();
  latest: f64 = float();
  /** A guess at the cost of a launch with its supplies; see prices.ts. */
  price: f64 = 0;
  slides: bool = flag();
  parallel: f64 = float();
  costs: Floats = floats();
  effects: StaticArray<Effect> = list<Effect>();
  picks: StaticArray<Pick> = list<Pick>();
  pickCount: i32 = int();
  shared: Floats = floats();
  /** The levels that it changes and the resources that it may pick, hashed to bits. */
  levelBits: u32 = <u32>int();
  resourceBits: u32 = <u32>int();
}

export class Link {
  task: i32 = int();
  lag: f64 = float();
  needed: bool = flag();
}

export class Task {
  least: f64 = float();
  most: f64 = float();
  isDemand: bool = flag();
  origin: f64 = float();
  due: f64 = float();
  lateWeight: f64 = float();
  firstWay: i32 = int();
  endWay: i32 = int();
  once: StaticArray<Effect> = list<Effect>();
  before: StaticArray<Link> = list<Link>();
  after: StaticArray<Link> = list<Link>();
}

class Objective {
  constant: f64 = float();
  end: f64 = float();
  flow: f64 = float();
  late: f64 = float();
}

/** Later than any launch: when final quantities are due and first launches are counted. */
export const FOREVER: f64 = 9007199254740992.0;

export let levels = new StaticArray<Level>(0);
export let calendars = new StaticArray<Calendar>(0);
export let ways = new StaticArray<Way>(0);
export let tasks = new StaticArray<Task>(0);
export let objectives = new StaticArray<Objective>(0);
export let taskOrder = new StaticArray<f64>(0);
export let flagCount = 0;
export let settled: f64 = 0;
export let patience: f64 = 0;
export let maxLaunches: f64 = 0;

export function readPlan(numbers: Floats): void {
  open(numbers);
  levels = list<Level>();
  calendars = list<Calendar>();
  ways = list<Way>();
  tasks = list<Task>();
  objectives = list<Objective>();
  taskOrder = floats();
  flagCount = int();
  settled = float();
  patience = float();
  maxLaunches = float();
}

export function lineOf(level: i32): Timeline {
  return levels[level].line;
}

export function isOpen(way: Way): bool {
  return way.earliest <= way.latest && tasks[way.task].most > 0;
}

/** What a launch adds to an objective, its picks aside. */
export function launchCost(way: Way, rank: i32, end: f64): f64 {
  const task = tasks[way.task];
  const objective = objectives[rank];
  return (
    way.costs[rank] +
    objective.flow * (end - task.origin) +
    objective.late * task.lateWeight * max(0, end - task.due)
  );
}

/** No launch of the way adds less. */
export function leastCost(way: Way, rank: i32): f64 {
  return tasks[way.task].isDemand ? 0 : launchCost(way, rank, way.earliest + way.delay);
}

/** Whether a launch can improve the score by itself. */
export function mayPay(way: Way): bool {
  for (let rank = 0; rank < objectives.length; rank++) {
    if (leastCost(way, rank) !== 0) return leastCost(way, rank) < 0;
  }
  return false;
}
