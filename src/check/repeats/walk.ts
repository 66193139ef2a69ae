import { precedes } from "../../formats/log/cycle-heap.js";
import { Agenda } from "./agenda.js";
import type { Spend } from "./effort.js";
import { lastOf, type Train, timesBy } from "./train.js";

/** The least number of steps between two attempts to leap. */
const PATIENCE = 8;
/** A pattern with this many steps for each train is tried at once, and a longer one only when shorter ones fall short. */
const FREE_ROUNDS = 64;

/** Cycles in which every train keeps its beat, and no other begins. */
export interface Stretch<T> {
  now: number;
  until: number;
  underWay: T[];
  /** The most steps that are worth taking to find a pattern. */
  maxSteps: number;
  /** Whether skipping so many cycles saves more than it costs. */
  isWorthwhile(cycles: number): boolean;
}

/**
 * Follows trains through time to the first that breaks a rule. It steps from one occurrence to the
 * next, and leaps over what a subclass can prove harmless.
 */
export abstract class Walk<T extends Train> {
  protected breach: T | undefined;
  /** Trains by first cycle; those before `started` have begun. */
  private readonly order: number[];
  private started = 0;
  /** Those from `started` up to here begin within their own period, and so count as under way. */
  private admitted = 0;
  private readonly agenda: Agenda;
  /** Since a train last began or ran out. */
  private steadySteps = 0;

  /** The trains are in the order in which they happen within a cycle. The walk uses them up. */
  constructor(
    private readonly trains: T[],
    private readonly spend: Spend,
  ) {
    this.order = trains.map((_, id) => id).sort((a, b) => trains[a].cycle - trains[b].cycle);
    this.agenda = new Agenda(trains);
  }

  /** Returns false when this occurrence, at the train's `cycle`, breaks the rule. */
  protected abstract visit(train: T): boolean;

  /** Tries to get far into the stretch at once. */
  protected abstract leap(stretch: Stretch<T>): boolean;

  /** The first breach by cycle `last`: the train, with the cycle in which it fails. */
  firstBreach(last = Number.MAX_SAFE_INTEGER): T | undefined {
    while (!this.breach && this.nextCycle() <= last) {
      this.admit();
      const size = this.agenda.size + this.admitted - this.started;
      if (size > 0 && this.tryLeap(last + 1)) continue;
      // Doubling the steps after each vain attempt keeps attempts cheap beside them.
      this.walk(last + 1, PATIENCE + (size >> 2) + Math.min(this.steadySteps, 1 << 24));
    }
    return this.breach;
  }

  /** Steps up to cycle `until`, or to the end of the cycle in which `steps` run out. */
  protected walk(until: number, steps = Infinity): void {
    let taken = 0;
    for (let cycle = this.nextCycle(); cycle < until && !this.breach; cycle = this.nextCycle()) {
      if (++taken === steps) until = cycle + 1;
      this.step();
    }
    this.spend(taken);
  }

  /** Moves on to `cycle` without visiting, and tells how many occurrences of each train it passes. */
  protected skipTo(cycle: number, passed?: (train: T, times: number) => void): void {
    const { trains, agenda } = this;
    const ids = this.underWay();
    for (const id of ids) {
      const train = trains[id];
      const skipped = timesBy(train, cycle - 1);
      passed?.(train, skipped);
      train.cycle += skipped * train.every;
      train.times -= skipped;
    }
    this.started = Math.max(this.started, this.admitted);
    agenda.clear();
    const left = ids.filter((id) => trains[id].times > 0);
    for (const id of left.sort((a, b) => trains[a].cycle - trains[b].cycle || a - b)) agenda.add(id);
  }

  private underWay(): number[] {
    return this.agenda.contents().concat(this.order.slice(this.started, this.admitted));
  }

  private nextCycle(): number {
    return Math.min(this.agenda.firstCycle, this.startOf(this.started));
  }

  private startOf(position: number): number {
    return position < this.order.length ? this.trains[this.order[position]].cycle : Infinity;
  }

  private step(): void {
    const { agenda, order, started } = this;
    const begins =
      started < order.length &&
      precedes(this.startOf(started), order[started], agenda.firstCycle, agenda.firstId);
    const id = begins ? order[this.started++] : agenda.firstId;
    const train = this.trains[id];
    if (!this.visit(train)) {
      this.breach = train;
      return;
    }
    const goesOn = --train.times > 0;
    this.steadySteps = goesOn && this.started <= this.admitted ? this.steadySteps + 1 : 0;
    if (goesOn) train.cycle += train.every;
    if (!begins) agenda.turn();
    else if (goesOn) agenda.add(id);
  }

  /** This lets the very first round of a pattern be its sample. */
  private admit(): void {
    const now = this.nextCycle();
    for (
      this.admitted = Math.max(this.admitted, this.started);
      this.admitted < this.order.length;
      this.admitted++
    ) {
      const { cycle, every, times } = this.trains[this.order[this.admitted]];
      if (times === 1 || cycle - now >= every) return;
      this.steadySteps = 0;
    }
  }

  private tryLeap(limit: number): boolean {
    const now = this.nextCycle();
    const underWay: T[] = [];
    let until = Math.min(limit, this.startOf(this.admitted));
    let stepsPerCycle = 0;
    for (const id of this.underWay()) {
      const train = this.trains[id];
      underWay.push(train);
      until = Math.min(until, lastOf(train) + train.every);
      stepsPerCycle += 1 / train.every;
    }
    const isWorthwhile = (cycles: number): boolean => cycles * stepsPerCycle > PATIENCE + 2 * underWay.length;
    if (!isWorthwhile(until - now)) return false;
    const cost = PATIENCE * (PATIENCE + underWay.length);
    this.spend(cost);
    this.steadySteps += underWay.length;
    return this.leap({
      now,
      until,
      underWay,
      isWorthwhile,
      maxSteps: FREE_ROUNDS * underWay.length + 4 * this.steadySteps,
    });
  }
}
