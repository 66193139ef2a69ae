// One moment of choice in the exact search: the state, and the launches chosen in it.

import { copy, Longs, MAX_EXACT, newLongs, reserve } from "../../common/memory";
import { scramble } from "../../common/random";
import { timesIn } from "../ledger";
import { processes, stocks } from "../network";
import { Process, Stock } from "../nodes";

/** Numbers to a running launch: process, count, due. */
const RUNNING = 3;

@unmanaged
export class Round {
  now: i64 = 0;
  /** One bit for each process that may not be launched in this round. */
  asleep: u64 = 0;
  /** By stock: what is left after the chosen launches. */
  levels: Longs = newLongs(stocks.length);
  /** By stock: the level once everything launched, here and before, has finished. */
  positions: Longs = newLongs(stocks.length);
  /** By process: the chosen launches. */
  counts: Longs = newLongs(processes.length);
  /** The launches of earlier rounds that have not finished. */
  running: Longs = newLongs(0);
  runningLength: i32 = 0;
  hasChosen: bool = false;
  /** The choice had to be cut to keep quantities exact. */
  isCut: bool = false;

  startAtCycleZero(): void {
    this.clear(0);
    for (let i = 0; i < stocks.length; i++) this.levels[i] = stocks[i].initial;
    copy<i64>(this.positions, this.levels, stocks.length);
  }

  /** Becomes the round at the first finish after `last`. False when nothing is running. */
  follow(last: Round): bool {
    let now = MAX_EXACT + 1;
    for (let at = 0; at < last.runningLength; at += RUNNING) now = min(now, last.running[at + 2]);
    for (let i = 0; i < processes.length; i++) {
      if (last.counts[i] > 0) now = min(now, last.now + processes[i].delay);
    }
    if (now > MAX_EXACT) return false;
    this.clear(now);
    copy<i64>(this.levels, last.levels, stocks.length);
    copy<i64>(this.positions, last.positions, stocks.length);
    this.running = reserve<i64>(this.running, last.runningLength + RUNNING * processes.length);
    for (let at = 0; at < last.runningLength; at += RUNNING) {
      this.carry(processes[<i32>last.running[at]], last.running[at + 1], last.running[at + 2]);
    }
    for (let i = 0; i < processes.length; i++) {
      if (last.counts[i] > 0) this.carry(processes[i], last.counts[i], last.now + processes[i].delay);
      if (last.affordable(processes[i]) > 0) this.asleep |= (<u64>1) << i;
    }
    return true;
  }

  /** Steps to the next choice of launches, fullest first. No launch starts in the last `spare` cycles it could. */
  chooseNext(spare: i64): bool {
    let from = 0;
    if (this.hasChosen) {
      from = processes.length;
      while (from > 0 && (this.counts[from - 1] === 0 || hasNoRival(processes[from - 1]))) {
        from--;
        this.launch(processes[from], -this.counts[from]);
      }
      if (from === 0) return false;
      this.launch(processes[from - 1], -1);
    }
    this.hasChosen = true;
    for (let i = from; i < processes.length; i++) {
      const isAwake = ((this.asleep >> i) & 1) === 0;
      if (isAwake && this.now + spare <= processes[i].latestStart) this.launchAll(processes[i]);
    }
    return true;
  }

  /** Covers all that the future depends on, but the cycle. */
  fingerprint(): u64 {
    let hash = scramble(this.asleep + 1);
    for (let i = 0; i < stocks.length; i++) {
      if (matters(stocks[i])) hash = scramble(hash + this.levels[i]) + 1;
    }
    for (let at = 0; at < this.runningLength; at += RUNNING) {
      const toGo = this.running[at + 2] - this.now;
      hash += scramble(scramble(scramble(this.running[at] + 1) + toGo) + this.running[at + 1]);
    }
    return hash;
  }

  affordable(process: Process): i64 {
    let count = MAX_EXACT;
    for (let need = process.needs; need && count > 0; need = need!.next) {
      count = min(count, timesIn(this.levels[need.stock.index], need.quantity));
    }
    return count;
  }

  private clear(now: i64): void {
    this.now = now;
    this.asleep = 0;
    this.runningLength = 0;
    this.hasChosen = false;
    this.isCut = false;
    this.counts.fill(0);
  }

  private carry(process: Process, count: i64, due: i64): void {
    if (due > this.now) {
      this.running[this.runningLength++] = process.index;
      this.running[this.runningLength++] = count;
      this.running[this.runningLength++] = due;
      return;
    }
    for (let result = process.results; result; result = result!.next) {
      this.levels[result.stock.index] += count * result.quantity;
    }
  }

  private launchAll(process: Process): void {
    const affordable = this.affordable(process);
    let count = affordable;
    for (let gain = process.gains; gain && count > 0; gain = gain!.next) {
      count = min(count, timesIn(MAX_EXACT - this.positions[gain.stock.index], gain.quantity));
    }
    this.isCut = this.isCut || count < affordable || count === MAX_EXACT;
    this.launch(process, count);
  }

  /** A negative count takes launches back. */
  private launch(process: Process, count: i64): void {
    if (count === 0) return;
    this.counts[process.index] += count;
    for (let need = process.needs; need; need = need!.next) {
      this.levels[need.stock.index] -= count * need.quantity;
      this.positions[need.stock.index] -= count * need.loss;
    }
    for (let gain = process.gains; gain; gain = gain!.next) {
      this.positions[gain.stock.index] += count * gain.quantity;
    }
  }
}

function matters(stock: Stock): bool {
  return stock.isGoal || stock.consumers > 0;
}

/** Neither another process nor a goal has any use for what it needs. */
function hasNoRival(process: Process): bool {
  for (let need = process.needs; need; need = need!.next) {
    if (need.stock.consumers > 1 || need.stock.isGoal) return false;
  }
  return true;
}
