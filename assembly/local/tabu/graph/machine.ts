import { Calendar } from "../../../tasks/calendar";
import { NONE, Setups } from "../../../tasks/form";
import { Node, Operation } from "./node";

const START_ROW = -2;
const END_ROW = -3;

/** A sequence of tasks, as a list that is linked both ways. */
export class Machine {
  /** Heads that stand before its first task and after its last. */
  start: Node = new Operation(NONE, -1).head;
  end: Node = new Operation(NONE, i32.MAX_VALUE).head;
  /** The last head before the window of the search, and the first after it. */
  beforeWindow: Node = changetype<Node>(0);
  afterWindow: Node = changetype<Node>(0);
  /** In a pass of annealing: the last node that has its place. */
  lastFixed: Node = changetype<Node>(0);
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
    this.start.row = this.start.mirror.row = START_ROW;
    this.end.row = this.end.mirror.row = END_ROW;
  }

  /** The least distance between two nodes of one side, if `near` were the neighbour of `far`. */
  @inline changeover(near: Node, far: Node): i32 {
    return this.towards(near, far.row);
  }

  /** The same for a task of the set-up row `row`. */
  @inline towards(near: Node, row: i32): i32 {
    return this.hasChangeovers ? this.distance(near, row) : 0;
  }

  /** The longest path that would follow `node`, if it stood just past `last`. */
  @inline restPast(last: Node, node: Node): i32 {
    const beyond = last.mirror.neighbour;
    return max(node.mirror.release, beyond.path + this.changeover(beyond, node.mirror));
  }

  /** The start of the sequence has the row of the first set-up but no gap. Its end has neither. */
  private distance(near: Node, row: i32): i32 {
    const before = near.isHead ? near.row : row;
    const after = near.isHead ? row : near.row;
    if (after === END_ROW) return 0;
    return max(before === START_ROW ? 0 : this.gap, this.setup(before, after));
  }

  setup(before: i32, after: i32): i32 {
    const setups = this.setups;
    return setups ? setups.delay(before === START_ROW ? setups.initial : before, after) : 0;
  }

  rowOf(family: i32): i32 {
    const setups = this.setups;
    return setups ? setups.rows[family] : 0;
  }

  /** Makes neighbours of two nodes of one side. */
  join(before: Node, after: Node): void {
    after.neighbour = before;
    before.mirror.neighbour = after.mirror;
    after.changeover = before.mirror.changeover = this.changeover(before, after);
  }

  /** Puts `node` just past `before`, which is of the same side. */
  insert(node: Node, before: Node): void {
    this.join(node, before.next);
    this.join(before, node);
  }
}
