import { MAX_EXACT } from "../../common/memory";
import { processes } from "../network";
import { Process, Rule } from "../nodes";

/** The room that annealing has for rules of its own. */
const SPARE_RULES = 24;

/** Rules by rank: when two want the same stock, the earlier one has it. */
@unmanaged
export class Policy {
  length: i32 = 0;
  rules: StaticArray<Rule> = new StaticArray<Rule>(0);
  /** Above 0, rules join the run by rank, while a step of it looks at fewer than this on average. */
  looksPerStep: i32 = 0;

  reserve(capacity: i32): void {
    const known = this.rules.length;
    if (capacity <= known) return;
    const rules = new StaticArray<Rule>(capacity);
    for (let rank = 0; rank < capacity; rank++) rules[rank] = rank < known ? this.rules[rank] : new Rule();
    this.rules = rules;
  }

  /** Leaves no rules, and room for one for each process. */
  clear(): void {
    this.reserve(processes.length + SPARE_RULES);
    this.length = this.looksPerStep = 0;
  }

  /** A last rule that nothing holds back. There must be room for it. */
  add(process: Process): Rule {
    const rule = this.rules[this.length++];
    rule.process = process;
    rule.kept = 0;
    release(rule);
    return rule;
  }

  assign(other: Policy): void {
    this.reserve(other.rules.length);
    this.length = other.length;
    this.looksPerStep = other.looksPerStep;
    for (let rank = 0; rank < other.length; rank++) copyRule(this.rules[rank], other.rules[rank]);
  }

  move(from: i32, to: i32): void {
    const rule = this.rules[from];
    for (; from < to; from++) this.rules[from] = this.rules[from + 1];
    for (; from > to; from--) this.rules[from] = this.rules[from - 1];
    this.rules[to] = rule;
  }
}

export function copyRule(target: Rule, source: Rule): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), offsetof<Rule>());
}

/** Lifts every limit of the rule. */
export function release(rule: Rule): void {
  rule.until = rule.quota = rule.lead = MAX_EXACT;
  rule.from = rule.reserve = 0;
  rule.share = 1;
  rule.pace = 0;
}
