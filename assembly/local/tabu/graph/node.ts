// The parts of the disjunctive graph. It is held twice, seen from the start of the schedule (heads) and
// from its end (tails), so that one piece of code serves both directions.

import { Calendar } from "../../../tasks/calendar";
import { Mode, NONE, Precedence } from "../../../tasks/form";
import { Machine } from "./machine";

/** Paths stop here, far past any horizon, so that adding a lag and a length cannot overflow. */
export const LONGEST_PATH = (1 << 30) - 1;
/** Ends a list of links. */
export const NO_LINK = changetype<Link>(0);

/** A task on one of its machines, seen from one side. The fields that every step reads come first. */
@unmanaged
export class Node {
  /** The longest path from this side, up to and including the task. */
  path: i32 = 0;
  /** The longest path that reaches the task other than through `neighbour`. */
  release: i32 = 0;
  /** No path to it is shorter: its earliest start, or how far its deadline lies before the target. */
  floor: i32 = 0;
  length: i32 = 0;
  /** Next to it on its machine, towards this side, and at least `changeover` away. */
  neighbour: Node = this;
  changeover: i32 = 0;
  /** The first of `links`, or a node with no path. */
  source: Node = this;
  lag: i32 = 0;
  /** Whether the fields above say it all: no second link, no second machine and no calendar. */
  isPlain: bool = true;
  isHead: bool = true;
  /** The same from the other side. */
  mirror: Node = this;
  operation: Operation = changetype<Operation>(0);
  machine: Machine | null = null;
  /** The task on its next machine. Only the first node of a task has its floor and links. */
  sibling: Node | null = null;
  links: Link = NO_LINK;
  /** In its machine's table of set-ups. */
  row: i32 = NONE;

  /** Next to it on its machine, away from this side. */
  @inline get next(): Node {
    return this.mirror.neighbour.mirror;
  }

  get hasSeveralLinks(): bool {
    return this.links !== NO_LINK && this.links.next !== NO_LINK;
  }

  /** The longest path that reaches the task. */
  @inline get ready(): i32 {
    return max(this.release, this.neighbour.path + this.changeover);
  }
}

/** A precedence, as the least distance from the far end of `source` to the near end of a task. */
export class Link {
  lag: i32 = 0;
  mirror: Link = NO_LINK;

  constructor(
    public source: Node,
    public precedence: Precedence,
    public next: Link,
  ) {}
}

/** A task in the graph, or an end of a machine's sequence, which has the index `NONE`. */
export class Operation {
  head: Node = changetype<Node>(0);
  tail: Node = changetype<Node>(0);
  mark: i32 = 0;
  /** While the tasks are taken in order: how many of its links and machines it still waits for. */
  waitingFor: i32 = -1;
  hasOtherModes: bool = false;
  modeIndex: i32 = NONE;
  mode: Mode = changetype<Mode>(0);
  calendar: Calendar | null = null;
  /** The latest end in this mode. */
  deadline: i32 = 0;
  /** A head for each machine that a mode may need. */
  nodes: StaticArray<Node>;

  /** `position` is its place in a topological order. */
  constructor(
    public index: i32,
    public position: i32,
    machines: i32 = 1,
  ) {
    this.nodes = new StaticArray<Node>(machines);
    for (let i = 0; i < machines; i++) this.nodes[i] = newHead(this);
    this.head = this.nodes[0];
    this.tail = this.head.mirror;
  }
}

function newHead(operation: Operation): Node {
  const head = new Node();
  const tail = new Node();
  head.mirror = tail;
  tail.mirror = head;
  head.operation = tail.operation = operation;
  tail.isHead = false;
  return head;
}
