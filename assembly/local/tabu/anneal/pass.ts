// One pass of annealing over the whole graph, from either side. It fixes the tasks one by one in order
// of time. The next may first swap with the task behind it, or go to the front of another machine. All
// paths before it are new and all behind it are those of the last pass, so a move is judged in
// constant time, and none can close a cycle.

import { sliceIsOver, spend } from "../../../common/work";
import { setPosition } from "../graph/graph";
import { NO_LINK, Node, Operation } from "../graph/node";
import { fetchWork, machines, operations } from "../graph/shop";
import { Buckets } from "./buckets";
import { SoftMoves } from "./soft-moves";
import { SoftPaths } from "./soft-paths";

/** In place of a count of tasks waited for. No pass brings it back to 0. */
const QUEUED = -(1 << 30);

export class Pass {
  private isForward: bool = false;
  private mayMove: bool = false;
  private fixed: i32 = 0;
  private longest: i32 = 0;
  private ready: Buckets = new Buckets(operations.length);
  /** The tasks that are on no machine. */
  private unbound: Operation[] = [];

  constructor(
    private paths: SoftPaths,
    private moves: SoftMoves,
  ) {}

  /** Makes the next pass a backward one that only measures. `longest` is the graph's longest path. */
  reset(longest: i32): void {
    this.unbound.length = 0;
    for (let task = 0; task < operations.length; task++) {
      const operation = operations[task];
      operation.waitingFor = operation.mode.demands.length;
      for (let link = operation.tail.links; link !== NO_LINK; link = link.next) operation.waitingFor++;
      if (!operation.head.machine) this.unbound.push(operation);
    }
    spend(8 * operations.length);
    this.longest = this.paths.units(longest);
    this.isForward = true;
    this.begin();
    this.mayMove = false;
  }

  /** Begins a pass from the other side. */
  begin(): void {
    this.isForward = !this.isForward;
    this.mayMove = true;
    this.ready.reset(this.longest);
    this.fixed = this.longest = 0;
    for (let i = 0; i < machines.length; i++) {
      const machine = machines[i];
      machine.lastFixed = this.isForward ? machine.start : machine.end.mirror;
      this.notify(machine.lastFixed.next.operation);
    }
    for (let i = 0; i < this.unbound.length; i++) {
      if (this.unbound[i].waitingFor === 0) this.enqueue(this.unbound[i]);
    }
    spend(15 * machines.length);
  }

  /** True when the pass is over. */
  advance(): bool {
    while (this.fixed < operations.length && !sliceIsOver()) {
      const operation = operations[this.ready.pop()];
      this.fix(this.mayMove ? this.chooseNext(operation) : operation);
      spend(45 + fetchWork);
    }
    return this.fixed === operations.length;
  }

  @inline private firstNode(operation: Operation): Node {
    return this.isForward ? operation.head : operation.tail;
  }

  @inline private notify(operation: Operation): void {
    if (--operation.waitingFor === 0) this.enqueue(operation);
  }

  private enqueue(operation: Operation): void {
    const first = this.firstNode(operation);
    operation.waitingFor = QUEUED;
    this.paths.release(first);
    this.ready.push(
      operation.index,
      max(first.release, first.neighbour.path) + this.paths.units(first.length),
    );
  }

  /** The task to fix now: this one, perhaps on another machine, or one that has overtaken it. */
  private chooseNext(operation: Operation): Operation {
    const first = this.firstNode(operation);
    if (operation.hasOtherModes && this.changesMachine(first)) return operation;
    for (let node: Node | null = first; node; node = node.sibling) {
      const behind = node.next;
      if (behind.operation.waitingFor !== 1) continue;
      this.paths.release(this.firstNode(behind.operation));
      if (!this.moves.trySwap(node, behind)) continue;
      operation.waitingFor = 1;
      return behind.operation;
    }
    return operation;
  }

  private changesMachine(node: Node): bool {
    const leftBehind = node.next.operation;
    if (!this.moves.tryOtherMode(node)) return false;
    this.notify(leftBehind);
    node.next.operation.waitingFor++;
    this.paths.release(node);
    return true;
  }

  /** Leaves the task waiting for its followers, as the next pass needs it. */
  private fix(operation: Operation): void {
    const paths = this.paths;
    const first = this.firstNode(operation);
    if (!first.isPlain) paths.release(first);
    const path = paths.after(first.release, paths.along(first), first.length);
    let followers = 0;
    for (let node: Node | null = first; node; node = node.sibling) node.path = path;
    for (let link = first.mirror.links; link !== NO_LINK; link = link.next, followers++) {
      this.notify(link.source.operation);
    }
    for (let node: Node | null = first; node !== null && node.machine !== null; node = node.sibling) {
      node.machine!.lastFixed = node;
      this.notify(node.next.operation);
      followers++;
    }
    operation.waitingFor = followers;
    this.longest = max(this.longest, path);
    setPosition(operation, this.isForward ? this.fixed : operations.length - 1 - this.fixed);
    this.fixed++;
  }
}
