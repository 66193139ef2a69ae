import { Floats, toLong } from "../common/memory";
import { processes } from "./network";
import { Rule } from "./nodes";

/** Numbers to a rule across the boundary: process, from, until, quota, lead, reserve, share, pace, kept. */
const RULE = 9;

/** Rules by rank: when two want the same stock, the earlier one has it. */
@unmanaged
export class Policy {
  length: i32 = 0;
  rules: StaticArray<Rule> = new StaticArray<Rule>(0);

  /** Makes room for `capacity` rules, and forgets the present ones if that takes a new array. */
  reserve(capacity: i32): void {
    if (capacity <= this.rules.length) return;
    this.rules = new StaticArray<Rule>(capacity);
    for (let rank = 0; rank < capacity; rank++) this.rules[rank] = new Rule();
  }

  assign(other: Policy): void {
    this.reserve(other.rules.length);
    this.length = other.length;
    for (let rank = 0; rank < other.length; rank++) copyRule(this.rules[rank], other.rules[rank]);
  }

  move(from: i32, to: i32): void {
    const rule = this.rules[from];
    for (; from < to; from++) this.rules[from] = this.rules[from + 1];
    for (; from > to; from--) this.rules[from] = this.rules[from - 1];
    this.rules[to] = rule;
  }

  /** Reads rules from the host, leaving room for `spare` more. */
  read(numbers: Floats, length: i32, spare: i32): void {
    this.reserve(length + spare);
    this.length = length;
    for (let rank = 0; rank < length; rank++) {
      const rule = this.rules[rank];
      const at = rank * RULE;
      rule.process = processes[<i32>numbers[at]];
      rule.from = toLong(numbers[at + 1]);
      rule.until = toLong(numbers[at + 2]);
      rule.quota = toLong(numbers[at + 3]);
      rule.lead = toLong(numbers[at + 4]);
      rule.reserve = toLong(numbers[at + 5]);
      rule.share = numbers[at + 6];
      rule.pace = numbers[at + 7];
    }
  }

  write(numbers: Floats): void {
    for (let rank = 0; rank < this.length; rank++) {
      const rule = this.rules[rank];
      const at = rank * RULE;
      numbers[at] = rule.process.index;
      numbers[at + 1] = <f64>rule.from;
      numbers[at + 2] = <f64>rule.until;
      numbers[at + 3] = <f64>rule.quota;
      numbers[at + 4] = <f64>rule.lead;
      numbers[at + 5] = <f64>rule.reserve;
      numbers[at + 6] = rule.share;
      numbers[at + 7] = rule.pace;
      numbers[at + 8] = <f64>rule.kept;
    }
  }
}

export function copyRule(target: Rule, source: Rule): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), offsetof<Rule>());
}
