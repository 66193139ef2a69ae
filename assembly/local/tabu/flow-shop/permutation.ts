// An order of some jobs of a flow shop. From its heads and tails, all places for one more job are
// judged in the time that one schedule takes (Taillard, 1990). Calendars are left to the graph.

import { copy, Ints, newInts } from "../../../common/memory";
import { randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { LONGEST_PATH, Node } from "../graph/node";
import { FlowShop } from "./flow-shop";

/** The longest paths from one side, with a row for each number of jobs counted from there. */
class Paths {
  paths: Ints;
  /** By row: the longest path that lies within those jobs, from the start of the schedule to its end. */
  peaks: Ints;
  /** The last row that is up to date. */
  known: i32 = 0;

  constructor(
    private shop: FlowShop,
    private isHead: bool,
  ) {
    this.paths = newInts((shop.jobs + 1) * shop.stages.length);
    this.peaks = newInts(shop.jobs + 1);
  }

  /** The node at `stage` of the last job of `row`. Row 0 has the ends of the machines. */
  nodeOf(order: Permutation, row: i32, stage: i32): Node {
    const machine = this.shop.stages[stage];
    if (row === 0) return this.isHead ? machine.start : machine.end.mirror;
    const head =
      this.shop.heads[order.jobs[this.isHead ? row - 1 : order.size - row] * this.shop.stages.length + stage];
    return this.isHead ? head : head.mirror;
  }

  /** The least distance on its machine from the last job of `row` to `node`. */
  @inline changeover(order: Permutation, row: i32, stage: i32, node: Node): i32 {
    return this.shop.hasChangeovers
      ? this.shop.stages[stage].changeover(this.nodeOf(order, row, stage), node)
      : 0;
  }

  renew(order: Permutation): void {
    spend(6 * (order.size - this.known) * this.shop.stages.length * this.shop.effort);
    for (; this.known < order.size; this.known++) this.addRow(order, this.known);
  }

  private addRow(order: Permutation, row: i32): void {
    const paths = this.paths;
    const stages = this.shop.stages.length;
    const step = this.isHead ? 1 : -1;
    let stage = this.isHead ? 0 : stages - 1;
    let node = this.nodeOf(order, row + 1, stage);
    let peak = this.peaks[row];
    for (let path = 0, left = stages; left > 0; left--, stage += step) {
      const free = paths[row * stages + stage] + this.changeover(order, row, stage, node);
      path = min(max(path + node.lag, max(node.floor, free)) + node.length, LONGEST_PATH);
      paths[(row + 1) * stages + stage] = path;
      peak = max(peak, path + node.mirror.floor);
      node = node.mirror.source.mirror;
    }
    this.peaks[row + 1] = peak;
  }
}

export class Permutation {
  jobs: Ints;
  size: i32 = 0;
  private heads: Paths;
  private tails: Paths;

  constructor(private shop: FlowShop) {
    this.jobs = newInts(shop.jobs);
    this.heads = new Paths(shop, true);
    this.tails = new Paths(shop, false);
  }

  /** Takes a whole order, and gives its longest path. */
  assign(jobs: Ints): i32 {
    this.size = jobs.length;
    copy<i32>(this.jobs, jobs, this.size);
    this.heads.known = this.tails.known = 0;
    this.heads.renew(this);
    return this.heads.peaks[this.size];
  }

  remove(at: i32): i32 {
    const job = this.jobs[at];
    this.size--;
    for (let i = at; i < this.size; i++) this.jobs[i] = this.jobs[i + 1];
    this.forget(at, this.size - at);
    return job;
  }

  /** Puts the job at one of the places where the longest path is shortest, and gives that length. */
  insertBest(job: i32): i32 {
    this.heads.renew(this);
    this.tails.renew(this);
    let least = i32.MAX_VALUE;
    let place = 0;
    for (let at = 0, ties = 0; at <= this.size; at++) {
      const length = this.lengthWith(job, at, least);
      if (length < least) ties = 0;
      if (length > least || (++ties > 1 && randomBelow(ties) > 0)) continue;
      least = length;
      place = at;
    }
    this.forget(place, this.size - place);
    for (let i = this.size++; i > place; i--) this.jobs[i] = this.jobs[i - 1];
    this.jobs[place] = job;
    return least;
  }

  /** The longest path with the job at `at`, or any length over `limit` if it is longer than that. */
  private lengthWith(job: i32, at: i32, limit: i32): i32 {
    const heads = this.heads;
    const tails = this.tails;
    const stages = this.shop.stages.length;
    const behind = this.size - at;
    let longest = max(heads.peaks[at], tails.peaks[behind]);
    let stage = 0;
    for (let path = 0; stage < stages && longest <= limit; stage++) {
      const node = this.shop.heads[job * stages + stage];
      const free = heads.paths[at * stages + stage] + heads.changeover(this, at, stage, node);
      const rest = tails.paths[behind * stages + stage] + tails.changeover(this, behind, stage, node.mirror);
      path = max(path + node.lag, max(node.floor, free)) + node.length;
      longest = max(longest, path + max(node.mirror.floor, rest));
    }
    spend(10 + 4 * stage * this.shop.effort);
    return longest;
  }

  private forget(headRows: i32, tailRows: i32): void {
    this.heads.known = min(this.heads.known, headRows);
    this.tails.known = min(this.tails.known, tailRows);
  }
}
