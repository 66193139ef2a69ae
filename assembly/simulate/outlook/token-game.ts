// Plays the model as a token game in which a stock may become infinite (Karp and Miller, "Parallel program
// schemata", 1969). Every move is legal and its arithmetic exact, so an infinite stock is certain.

import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { chance, randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { form } from "../../lp/counts/form";
import { horizon, processes, stocks } from "../network";
import { Process } from "../nodes";

const INFINITE = i64.MAX_VALUE;
/** No finite level passes this, which leaves room for one more launch. */
const HIGHEST: i64 = 1 << 60;
const LONGEST_LOOP = 16;
const LARGEST_BATCH: i64 = 1000;
const MOST_TRIES = 50;
const END_OF_LIST = -1;

export class TokenGame {
  // All by stock.
  private readonly levels: Longs = newLongs(stocks.length);
  /** The cycle from which its level is sure to be there. */
  private readonly since: Longs = newLongs(stocks.length);
  /** For an infinite one: where the processes that made it so start in `causes`. */
  private readonly causeOf: Ints = newInts(stocks.length);
  private readonly causes: i32[] = [];
  private readonly flooded: i32[] = [];
  /** The stocks that a loop has changed, and their levels before it. */
  private readonly touched: i32[] = [];
  private readonly before: i64[] = [];

  restart(): void {
    for (let s = 0; s < stocks.length; s++) this.levels[s] = stocks[s].initial;
    this.since.fill(0);
    this.causes.length = 0;
    for (let i = 0; i < processes.length; i++) if (!processes[i].needs) this.floodProducts(processes[i]);
    this.spread();
    spend(10 * (stocks.length + processes.length));
  }

  isInfinite(stock: i32): bool {
    return this.levels[stock] === INFINITE;
  }

  /** Launches something, once or many times, and waits for it. */
  advance(candidates: i32[]): void {
    const process = this.pick(candidates);
    if (!process) return;
    const finish = this.readyAt(process) + process.delay;
    if (finish > horizon) return;
    this.launchSome(process);
    for (let result = process.results; result; result = result!.next) {
      const s = result.stock.index;
      if (!this.isInfinite(s)) this.since[s] = max(this.since[s], finish);
    }
  }

  /** Tries a few launches that take no time. If they leave nothing lower, what they raise has no limit. */
  tryLoop(instant: i32[]): void {
    const first = this.causes.length;
    let cycle: i64 = 0;
    let gains = false;
    this.touched.length = this.before.length = 0;
    for (let length = 0; length < LONGEST_LOOP && !gains; length++) {
      const process = this.pick(instant);
      if (!process) break;
      this.causes.push(process.index);
      cycle = max(cycle, this.readyAt(process));
      this.launchSome(process);
      gains = this.hasOnlyGained();
    }
    if (gains) this.causes.push(END_OF_LIST);
    else this.causes.length = first;
    for (let at = 0; at < this.touched.length; at++) {
      const s = this.touched[at];
      if (gains && this.levels[s] > this.before[at]) this.flood(s, first, cycle);
      else this.levels[s] = this.before[at];
    }
    this.spread();
  }

  /** By process: whether it helps to make the infinite `stock` so. */
  causesOf(stock: i32): Ints {
    const isCause = newInts(processes.length);
    for (const open = [stock]; open.length > 0; ) {
      for (let at = this.causeOf[open.pop()]; this.causes[at] !== END_OF_LIST; at++) {
        if (isCause[this.causes[at]]) continue;
        isCause[this.causes[at]] = 1;
        for (let need = processes[this.causes[at]].needs; need; need = need!.next) {
          if (this.isInfinite(need.stock.index)) open.push(need.stock.index);
        }
      }
    }
    return isCause;
  }

  private hasOnlyGained(): bool {
    let hasGained = false;
    for (let at = 0; at < this.touched.length; at++) {
      if (this.levels[this.touched[at]] < this.before[at]) return false;
      hasGained = hasGained || this.levels[this.touched[at]] > this.before[at];
    }
    return hasGained;
  }

  private flood(stock: i32, cause: i32, cycle: i64): void {
    if (this.isInfinite(stock)) return;
    this.levels[stock] = INFINITE;
    this.since[stock] = cycle;
    this.causeOf[stock] = cause;
    this.flooded.push(stock);
  }

  /** For a process that needs infinite stocks alone. */
  private floodProducts(process: Process): void {
    const finish = this.readyAt(process) + process.delay;
    if (finish > horizon) return;
    const cause = this.causes.push(process.index) - 1;
    this.causes.push(END_OF_LIST);
    for (let gain = process.gains; gain; gain = gain!.next) this.flood(gain.stock.index, cause, finish);
  }

  private spread(): void {
    const takes = form.takes;
    for (let next = 0; next < this.flooded.length; next++) {
      for (let at = takes.start(this.flooded[next]); at < takes.end(this.flooded[next]); at++) {
        const process = processes[takes.indices[at]];
        if (this.affordable(process) === INFINITE) this.floodProducts(process);
      }
    }
    this.flooded.length = 0;
  }

  private pick(candidates: i32[]): Process | null {
    const first = randomBelow(candidates.length);
    for (let tried = 0; tried < min(candidates.length, MOST_TRIES); tried++) {
      const process = processes[candidates[(first + tried) % candidates.length]];
      if (this.affordable(process) > 0) return process;
    }
    return null;
  }

  private launchSome(process: Process): void {
    let count = chance(0.5) ? 1 : min(this.affordable(process), LARGEST_BATCH);
    for (let gain = process.gains; gain; gain = gain!.next) {
      const s = gain.stock.index;
      if (!this.isInfinite(s)) count = min(count, (HIGHEST - this.levels[s]) / gain.quantity);
    }
    for (let need = process.needs; need; need = need!.next) this.change(need.stock.index, -count * need.loss);
    for (let gain = process.gains; gain; gain = gain!.next)
      this.change(gain.stock.index, count * gain.quantity);
  }

  private change(stock: i32, quantity: i64): void {
    if (this.isInfinite(stock)) return;
    if (!this.touched.includes(stock)) {
      this.touched.push(stock);
      this.before.push(this.levels[stock]);
    }
    this.levels[stock] += quantity;
    spend(30 + this.touched.length);
  }

  private affordable(process: Process): i64 {
    let count = INFINITE;
    for (let need = process.needs; need; need = need!.next) {
      if (!this.isInfinite(need.stock.index))
        count = min(count, this.levels[need.stock.index] / need.quantity);
    }
    spend(30);
    return count;
  }

  private readyAt(process: Process): i64 {
    let cycle: i64 = 0;
    for (let need = process.needs; need; need = need!.next) cycle = max(cycle, this.since[need.stock.index]);
    return cycle;
  }
}
