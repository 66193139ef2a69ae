// Orders of the jobs of a flow shop: NEH (Nawaz, Enscore and Ham, 1983), then iterated greedy (Ruiz and
// Stützle, 2007), which takes a few jobs out, puts each back at its best place and descends from there.

import { copy, Ints, newInts, newLongs } from "../../../common/memory";
import { randomBelow, randomUnit } from "../../../common/random";
import { keyOf, sortLongs } from "../../../common/sort";
import { spend } from "../../../common/work";
import { best, keepGraphIfBest } from "../graph/record";
import { FlowShop } from "./flow-shop";
import { Permutation } from "./permutation";

/** Both as in the paper. The temperature is a part of the mean length of a task. */
const REMOVED = 4;
const TEMPERATURE = 0.04;

export class IteratedGreedy {
  /** The order that the search goes on from. It is always whole. */
  private accepted: Ints;
  private acceptedCost: i32 = i32.MAX_VALUE;
  private trial: Permutation;
  private cost: i32 = 0;
  /** The jobs to put back, last first. */
  private removed: Ints;
  private removedCount: i32 = 0;
  /** The jobs take turns in this order to look for a better place, until all have failed in a row. */
  private turns: Ints;
  private turn: i32 = 0;
  private failures: i32 = 0;
  private temperature: f64 = 0;

  constructor(private shop: FlowShop) {
    this.accepted = newInts(shop.jobs);
    this.removed = newInts(shop.jobs);
    this.turns = newInts(shop.jobs);
    this.trial = new Permutation(shop);
    this.removeAllByLength();
  }

  /** Whether NEH and its descent are over. */
  get hasBegun(): bool {
    return this.acceptedCost < i32.MAX_VALUE;
  }

  loadAccepted(): void {
    this.shop.load(this.accepted);
  }

  /** Places one job. It may overwrite the graph. */
  advance(): void {
    if (this.removedCount > 0) {
      this.cost = this.trial.insertBest(this.removed[--this.removedCount]);
      if (this.removedCount === 0) this.keepTrial();
    } else if (this.failures < this.shop.jobs) {
      this.replaceJob();
    } else {
      this.keepTrial();
      this.judgeTrial();
      this.removeSome();
    }
  }

  private removeAllByLength(): void {
    const shop = this.shop;
    const keys = newLongs(shop.jobs);
    const stages = shop.stages.length;
    for (let job = 0; job < shop.jobs; job++) {
      let length = 0;
      for (let stage = 0; stage < stages; stage++) length += shop.heads[job * stages + stage].length;
      keys[job] = keyOf(length, job);
      this.temperature += (TEMPERATURE * length) / shop.heads.length;
    }
    sortLongs(keys, shop.jobs);
    for (let i = 0; i < shop.jobs; i++) this.accepted[i] = this.turns[i] = this.removed[i] = <i32>keys[i];
    this.removedCount = shop.jobs;
  }

  private replaceJob(): void {
    this.turn = (this.turn + 1) % this.shop.jobs;
    const job = this.trial.remove(this.trial.jobs.indexOf(this.turns[this.turn]));
    const cost = this.trial.insertBest(job);
    this.failures = cost < this.cost ? 0 : this.failures + 1;
    this.cost = cost;
    spend(40 + this.shop.jobs);
    // In a large shop, the first descent alone may take longer than the run.
    if (this.turn === 0 && !this.hasBegun) this.keepTrial();
  }

  private keepTrial(): void {
    if (this.cost >= best.cost) return;
    this.shop.load(this.trial.jobs);
    keepGraphIfBest();
    // The target may have moved, and the tails with it.
    this.cost = this.trial.assign(this.trial.jobs);
  }

  private judgeTrial(): void {
    const loss = <f64>this.cost - this.acceptedCost;
    if (loss <= 0 || randomUnit() < Math.exp(-loss / this.temperature)) {
      copy<i32>(this.accepted, this.trial.jobs, this.shop.jobs);
    }
    this.acceptedCost = this.trial.assign(this.accepted);
  }

  private removeSome(): void {
    while (this.removedCount < min(REMOVED, this.shop.jobs)) {
      this.removed[this.removedCount++] = this.trial.remove(randomBelow(this.trial.size));
    }
    for (let i = 1; i < this.shop.jobs; i++) {
      const other = randomBelow(i + 1);
      const job = this.turns[i];
      this.turns[i] = this.turns[other];
      this.turns[other] = job;
    }
    this.failures = 0;
  }
}
