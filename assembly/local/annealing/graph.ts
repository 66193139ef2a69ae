// The parts of the disjunctive graph: operations, the arcs of precedences, and the sequences of machines.

import { Mode, NONE, Resource, ResourceKind, Task } from "../../tasks/form";
import { Breaks } from "./breaks";

/** What moves change about an operation. */
export class Placement {
  // These three come first, for `rememberFirstFields`.
  start: i32;
  end: i32;
  /** The energy that depends on its end. */
  timeCost: f64;

  /** Its batch's place in the topological order, or `NONE` while it is not placed. */
  slot: i32 = NONE;
  /** Idle time that the search has inserted: it starts no sooner than this. */
  notBefore: i32;
  /** Cycles past its deadlines. */
  overrun: i32;
  nextMember: Operation | null;
  leader!: Operation;
  /** Kept while it does not run. */
  option!: Option;

  // For a leader: the batch's links, its cycles of work, and the energy of its modes and length.
  firstLink: Link | null;
  length: i32;
  price: f64;
  /** Those of its option, as of `place`. */
  breaks: Breaks | null;
  pauses: bool;
}

/** A task in the current schedule. It is in a batch with one leader, and most often alone there. */
export class Operation extends Placement {
  // All that timing needs is copied here, since reading it from the task and the mode costs cache misses.
  predecessors: Arc | null;
  successors: Arc | null;
  earliestStart: i32;
  latestStart: i32;
  /** The horizon included. */
  latestEnd: i32;
  release: i32;
  due: i32;
  /** The energy of a cycle late, of a cycle early, and of being late at all. */
  tardinessRate: f64;
  earlinessRate: f64;
  lateCharge: f64;

  index: i32;
  task!: Task;
  options!: StaticArray<Option>;
  /** One for each hold of its option. */
  links!: StaticArray<Link>;

  get isPlaced(): bool {
    return this.slot !== NONE;
  }
}

/** A precedence, in a list at either of its ends. */
export class Arc {
  other!: Operation;
  lag: i32;
  fromEnd: bool;
  toEnd: bool;
  next: Arc | null;
}

/** A mode of an operation. */
export class Option {
  index: i32;
  mode!: Mode;
  breaks: Breaks | null;
  /** Batch resources first, then machines, then one for each unit of a pool. */
  holds!: StaticArray<Hold>;
  price: f64;
  shares: Share | null;

  get isBatched(): bool {
    return this.holds.length > 0 && this.holds[0].station.resource.kind === ResourceKind.Batch;
  }
}

export class Hold {
  station!: Station;
  units: i64;
}

/** What an option adds to the sum of a budget. */
export class Share {
  budget!: Budget;
  weight: i64;
  next: Share | null;
}

export class Budget {
  sum: i64;
  min: i64;
  max: i64;
  /** The greatest weight in it. An excess is measured in these. */
  scale: f64 = 1;
  /** The operations that it counts. */
  operations!: StaticArray<Operation>;
}

/** A resource. A pool is as many machines as it has units, and any other resource is one. */
export class Station {
  index: i32;
  resource!: Resource;
  breaks: Breaks | null;
  /** Of each machine. */
  capacity: i64;
  machines!: StaticArray<Machine>;
}

export class Machine {
  station!: Station;
  /** Closes the ring of links. Its owner ends at cycle 0 and has no slot. */
  head!: Link;
  /** Where the last search of the ring ended. It may have left the ring since. */
  cursor!: Link;
}

/** A batch's turn on a machine. */
export class Link {
  // These four come first, for `rememberFirstFields`.
  previous!: Link;
  next!: Link;
  /** The least cycles from the previous batch's end to this one's start. */
  distance: i32;
  setupDelay: i32;

  setupCost: f64;
  load: i64;
  /** The leader of the batch. */
  owner!: Operation;
  machine: Machine | null;
  /** The batch's next link, on another machine. */
  sibling: Link | null;
  /** In the table of set-ups. */
  row: i32;

  get isHead(): bool {
    return this.owner.slot === NONE;
  }
}
