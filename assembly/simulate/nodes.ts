// The model as a graph of stocks and processes, with the running state kept on its nodes. In a large
// model the loop waits on memory, so each class lists first the fields that a launch reads.

import { MAX_EXACT } from "../common/memory";

export const HALF_RANGE: i64 = MAX_EXACT / 2;

/** For a link that is set before it is read. Declared with `!`, it would be checked at every read. */
function unset<T>(): T {
  return changetype<T>(0);
}

@unmanaged
export class Stock {
  /** On hand now. */
  level: i64 = 0;
  /** What the level will be once every running launch has finished. */
  position: i64 = 0;
  /** The highest position of the run. */
  peak: i64 = 0;
  /** The lowest level since the last mark, or, while trimming, from here on. */
  low: i64 = 0;
  /** How far it could have been higher since the last mark with no decision changed. */
  room: i64 = 0;
  /** The first of the rules that wait for it to rise. */
  starved: Rule | null = null;
  /** The first of the makers that wait for it to fall. */
  sated: Gain | null = null;

  initial: i64 = 0;
  /** The largest need of one launch; 0 when no process needs it. */
  appetite: i64 = 0;
  /** The level at the last mark. */
  marked: i64 = 0;
  index: i32 = 0;
  consumers: i32 = 0;
  isMade: bool = false;
  isGoal: bool = false;
}

/** One link of a process's list. */
@unmanaged
export class Amount {
  quantity: i64 = 0;
  /** For a need: the part that does not come back. */
  loss: i64 = 0;
  next: Amount | null = null;
  stock: Stock = unset<Stock>();
}

/** A net result. It can stand in its stock's list of makers that wait for the stock to fall. */
@unmanaged
export class Gain {
  quantity: i64 = 0;
  next: Gain | null = null;
  stock: Stock = unset<Stock>();
  process: Process = unset<Process>();
  nextSated: Gain | null = null;
  isSated: bool = false;
}

@unmanaged
export class Process {
  /** The last cycle at which a launch can still serve a goal in time. */
  latestStart: i64 = 0;
  /** The first of its rules in the policy that is running. */
  rules: Rule | null = null;
  index: i32 = 0;
  /** A launch ranks the final stock higher. */
  servesGoal: bool = false;

  /** Shared by all processes of one delay. */
  queue: Queue = unset<Queue>();
  delay: i64 = 0;
  /** So many launches add less than half the exact range to any stock. */
  safeCount: i64 = MAX_EXACT;
  /** What is used up comes before what is borrowed. */
  needs: Amount | null = null;
  results: Amount | null = null;
  /** Results less needs, where that is positive. */
  gains: Gain | null = null;
}

/** When, and how many times, a policy launches a process. */
@unmanaged
export class Rule {
  process: Process = unset<Process>();
  rank: i32 = 0;
  nextStarved: Rule | null = null;
  isSated: bool = false;
  /** It has no lead, share or pace. */
  isPlain: bool = false;
  /** What is left of the quota. */
  left: i64 = 0;
  /** The earlier of `until` and the process's latest start. */
  closes: i64 = 0;
  /** Launch only while a product is less than this many launches ahead of its largest need. */
  lead: i64 = MAX_EXACT;
  /** Leave enough of what it uses up for this many more launches. */
  reserve: i64 = 0;
  /** The fraction, rounded up, that is taken of the launches possible. */
  share: f64 = 1;
  /** Launch number n, counted from 0, comes no sooner than `from` + n x `pace`. */
  pace: f64 = 0;

  from: i64 = 0;
  until: i64 = MAX_EXACT;
  /** The most launches in all. */
  quota: i64 = MAX_EXACT;
  /** The cycle that it waits for, when it does. */
  opens: i64 = 0;
  /** `left` at the last mark. */
  markedLeft: i64 = 0;
  /** The launches that survived trimming: how many, the first cycle and the last. */
  kept: i64 = 0;
  firstKept: i64 = 0;
  lastKept: i64 = 0;
  nextOfProcess: Rule | null = null;
}

/** `count` equal launches. */
@unmanaged
export class Batch {
  cycle: i64;
  due: i64;
  count: i64;
  process: Process = unset<Process>();
  /** Null in a replay. */
  rule: Rule | null;
  /** While it runs: the next in its queue. Afterwards: the batch that finished before it. */
  link: Batch | null;
  /** How many batches had been launched when it finished. */
  finishedAfter: i32;
}

/** The running batches of one delay, in the order of their finish. */
@unmanaged
export class Queue {
  head: Batch | null = null;
  tail: Batch | null = null;
}
