import { CycleHeap, precedes } from "../../formats/log/cycle-heap.js";
import { MAX_EXACT } from "../faults.js";
import { type Flow, levelBefore, timesBefore } from "./flow.js";
import { bestPattern, groupByRhythm, type Pattern, safeSpan } from "./rhythm.js";

/** The least number of steps between two attempts to leap. */
const PATIENCE = 8;

/**
 * Follows one stock through time to the first flow that takes it below 0 or past `MAX_EXACT`. It
 * steps from flow to flow, and leaps over each stretch that it can prove harmless.
 */
export class StockWalk {
  /** Copies, in which `cycle` and `times` say what is still to come. */
  private readonly flows: Flow[];
  /** Flows by first cycle, latest first. */
  private readonly waiting: number[];
  private readonly underWay: CycleHeap;
  private breach: Flow | undefined;
  /** The least room above what was needed, and the highest level, since they were last reset. */
  private leastRoom = Infinity;
  private peak = 0;

  /** `spend` is told of the steps taken, and may throw. */
  constructor(
    private level: number,
    flows: readonly Flow[],
    private readonly spend: (steps: number) => void,
  ) {
    this.flows = flows.map((flow) => ({ ...flow }));
    this.waiting = [...flows.keys()].sort((a, b) => flows[b].cycle - flows[a].cycle || b - a);
    this.underWay = new CycleHeap(flows.length);
  }

  /** The first breach by cycle `last`: the flow, with the cycle in which it fails. */
  firstBreach(last: number): Flow | undefined {
    // Doubling the steps after each vain attempt keeps attempts cheap beside them.
    for (let steps = PATIENCE; !this.breach && this.nextCycle() <= last; ) {
      this.walk(last + 1, steps);
      const leapt = !this.breach && this.underWay.size > 0 && this.leap(last + 1, 4 * steps);
      steps = leapt ? PATIENCE + this.underWay.size : Math.min(2 * steps, 1 << 24);
    }
    return this.breach;
  }

  private nextCycle(): number {
    return Math.min(this.underWay.firstCycle, this.nextStart());
  }

  private nextStart(): number {
    return this.waiting.length > 0 ? this.flows[this.waiting[this.waiting.length - 1]].cycle : Infinity;
  }

  /** Steps up to cycle `until`, or to the end of the cycle in which `steps` run out. */
  private walk(until: number, steps: number): void {
    let taken = 0;
    for (let cycle = this.nextCycle(); cycle < until && !this.breach; cycle = this.nextCycle()) {
      if (++taken === steps) until = cycle + 1;
      this.step();
    }
    this.spend(taken);
  }

  private step(): void {
    const { underWay, waiting } = this;
    const starts = precedes(this.nextStart(), waiting.at(-1) ?? 0, underWay.firstCycle, underWay.firstId);
    const id = starts ? (waiting.pop() as number) : underWay.firstId;
    const flow = this.flows[id];
    this.leastRoom = Math.min(this.leastRoom, this.level - flow.need);
    this.level += flow.change;
    this.peak = Math.max(this.peak, this.level);
    if (this.leastRoom < 0 || this.peak > MAX_EXACT) {
      this.breach = flow;
      return;
    }
    flow.cycle += flow.every;
    flow.times--;
    if (starts) {
      if (flow.times > 0) underWay.push(flow.cycle, id);
    } else if (flow.times > 0) underWay.replaceFirst(flow.cycle, id);
    else underWay.removeFirst();
  }

  /** Tries to get far towards `until` at once; no flow may start or run out on the way. */
  private leap(until: number, maxSteps: number): boolean {
    const now = this.nextCycle();
    const flows = Array.from(this.underWay.contents(), (id) => this.flows[id]);
    until = Math.min(until, this.nextStart());
    let stepsPerCycle = 0;
    for (const { cycle, every, times } of flows) {
      until = Math.min(until, cycle + every * (times - 1) + 1);
      stepsPerCycle += 1 / every;
    }
    const worthwhile = (cycles: number): boolean => cycles * stepsPerCycle > PATIENCE + 2 * flows.length;
    if (!worthwhile(until - now)) return false;

    this.spend(PATIENCE * (PATIENCE + flows.length));
    const rhythms = groupByRhythm(flows);
    const span = Math.min(until - now, safeSpan(this.level, rhythms, now));
    if (worthwhile(span)) return this.skipTo(now + span);
    const pattern = bestPattern(rhythms, now, until, maxSteps);
    return pattern !== undefined && this.repeat(pattern, now);
  }

  /** Walks one period. Each later one is the same but for a shift in level, so the safe ones can be counted. */
  private repeat({ period, until }: Pattern, now: number): boolean {
    const before = this.level;
    this.leastRoom = Infinity;
    this.peak = 0;
    this.walk(now + period, Infinity);
    if (this.breach) return false;
    const shift = this.level - before;
    const room = shift < 0 ? this.leastRoom : MAX_EXACT - this.peak;
    const safe = shift === 0 ? Infinity : Math.floor(room / Math.abs(shift));
    return this.skipTo(now + period * Math.min(1 + safe, Math.floor((until - now) / period)));
  }

  private skipTo(cycle: number): true {
    const moment = { cycle, rank: -Infinity };
    const ids = Array.from(this.underWay.contents());
    this.level = levelBefore(
      this.level,
      ids.map((id) => this.flows[id]),
      moment,
    );
    this.underWay.clear();
    for (const id of ids) {
      const flow = this.flows[id];
      const skipped = timesBefore(flow, moment);
      flow.cycle += skipped * flow.every;
      flow.times -= skipped;
      if (flow.times > 0) this.underWay.push(flow.cycle, id);
    }
    return true;
  }
}
