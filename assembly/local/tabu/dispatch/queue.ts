import { Heap } from "../../../common/heap";
import { spend } from "../../../common/work";
import { Machine } from "../graph/machine";
import { Operation } from "../graph/node";
import { releaseByLinks } from "../graph/paths";
import { form, operations } from "../graph/shop";
import { Rule } from "./rule";
import { urgencies } from "./urgency";

/** A machine with set-ups chooses among so many of its most urgent tasks. */
const SHORTLIST = 12;

const shortlist = new StaticArray<Operation>(SHORTLIST);

/** The tasks that wait for one machine, by urgency. */
export class Queue {
  /** Their total length. */
  backlog: i64 = 0;
  /** The key of its entry in the agenda. Entries with other keys are out of date. */
  turn: f64 = Infinity;
  private tasks: Heap = new Heap();

  constructor(public machine: Machine) {}

  get isEmpty(): bool {
    return this.tasks.size === 0;
  }

  get freeFrom(): i32 {
    return this.machine.end.neighbour.path;
  }

  /** The rank of the most urgent task. */
  rank(rule: Rule): f64 {
    const first = operations[this.tasks.first];
    return rule.rankOf(first, max(this.freeFrom, releaseByLinks(first.head)));
  }

  push(operation: Operation): void {
    this.tasks.push(-urgencies[operation.index], operation.index);
    this.backlog += operation.head.length;
  }

  take(rule: Rule): Operation {
    let chosen = this.pop();
    if (!this.machine.setups) return chosen;
    let count = 0;
    for (; count < SHORTLIST - 1 && !this.isEmpty; count++) {
      const other = this.pop();
      const isBetter = this.rankAfterSetup(rule, other) < this.rankAfterSetup(rule, chosen);
      shortlist[count] = isBetter ? chosen : other;
      if (isBetter) chosen = other;
    }
    for (let i = 0; i < count; i++) this.push(shortlist[i]);
    spend(40 * count);
    return chosen;
  }

  private pop(): Operation {
    const operation = operations[this.tasks.pop()];
    this.backlog -= operation.head.length;
    spend(20 + 8 * (32 - clz(this.tasks.size)));
    return operation;
  }

  private rankAfterSetup(rule: Rule, operation: Operation): f64 {
    const machine = this.machine;
    const setup = machine.towards(machine.end.neighbour, machine.rowOf(form.tasks[operation.index].family));
    return rule.rankOf(operation, max(this.freeFrom + setup, releaseByLinks(operation.head)));
  }
}
