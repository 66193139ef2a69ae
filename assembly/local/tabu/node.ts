// The parts of the disjunctive graph. It is held twice, seen from the start of the schedule (heads) and
// from its end (tails), so that one piece of code serves both directions.

import { Calendar } from "../../tasks/calendar";
import { Mode, NONE, Precedence, Setups } from "../../tasks/form";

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

export class Machine {
  /** Heads that stand before its first task and after its last. */
  start: Node = new Operation(NONE, -1).head;
  end: Node = new Operation(NONE, i32.MAX_VALUE).head;
  /** The last head before the window of the search, and the first after it. */
  beforeWindow: Node = changetype<Node>(0);
  afterWindow: Node = changetype<Node>(0);
  hasChangeovers: bool = false;
  /** Whether the time that some tasks take in a row depends on their order. */
  orderMatters: bool = false;

  constructor(
    public index: i32,
    public gap: i32,
    public setups: Setups | null,
    public calendar: Calendar | null,
  ) {
    this.hasChangeovers = gap > 0 || setups !== null;
    this.orderMatters = setups !== null || calendar !== null;
    this.start.machine = this.end.machine = this;
    if (setups) this.start.row = setups.initial;
  }

  /** The least distance between two nodes of one side, if `near` were the neighbour of `far`. */
  @inline changeover(near: Node, far: Node): i32 {
    if (!this.hasChangeovers) return 0;
    return near.isHead ? this.between(near, far.row) : this.between(far.mirror, near.row);
  }

  /** The longest path that would follow `node`, if it stood just past `last`. */
  @inline restPast(last: Node, node: Node): i32 {
    const beyond = last.mirror.neighbour;
    return max(node.mirror.release, beyond.path + this.changeover(beyond, node.mirror));
  }

  /** From the head `before` to a task of the row `row`, which is `NONE` for the end of the sequence. */
  between(before: Node, row: i32): i32 {
    if (row === NONE) return 0;
    return max(before === this.start ? 0 : this.gap, this.setup(before, row));
  }

  /** From a task of the row `row` to the head `after`. */
  until(row: i32, after: Node): i32 {
    const setups = this.setups;
    if (after === this.end) return 0;
    return max(this.gap, setups ? setups.delay(row, after.row) : 0);
  }

  setup(before: Node, row: i32): i32 {
    const setups = this.setups;
    return setups ? setups.delay(before.row, row) : 0;
  }

  rowOf(family: i32): i32 {
    const setups = this.setups;
    return setups ? setups.rows[family] : 0;
  }

  /** Makes neighbours of two heads. */
  join(before: Node, after: Node): void {
    after.neighbour = before;
    before.mirror.neighbour = after.mirror;
    after.changeover = before.mirror.changeover = this.changeover(before, after);
  }

  /** Puts the head `node` just after `before`. */
  insert(node: Node, before: Node): void {
    this.join(node, before.next);
    this.join(before, node);
  }
}
