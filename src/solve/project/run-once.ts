import { byStock, netEffects, type Users } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { each, type Steps } from "../../run/steps.js";

/** A project starts from a stock that nothing makes and that is enough for one launch only. */
export function hasFirstToken({ initial, needs, results }: Problem): boolean {
  const made = new Uint8Array(initial.length);
  for (const stock of results.stocks) made[stock] = 1;
  return needs.stocks.some((stock, at) => !made[stock] && initial[stock] < 2 * needs.quantities[at]);
}

/**
 * Sorts the processes into groups that can be launched once in all, or gives undefined when some
 * process may run twice. A group shares a token: a stock of which there is never enough for two.
 */
export function* runOnceGroups(problem: Problem): Steps<number[][] | undefined> {
  const { initial, delays } = problem;
  const net = netEffects(problem);
  const changers = byStock(net, initial.length);
  const groups = new Groups(delays.length, initial.length);
  const openMakers = new Int32Array(initial.length);
  for (let at = 0; at < net.stocks.length; at++) if (net.quantities[at] > 0) openMakers[net.stocks[at]]++;
  // A stock is looked at once all its makers are known to run once, which bounds its supply.
  const queue: number[] = [];
  for (let stock = 0; stock < initial.length; stock++) if (openMakers[stock] === 0) queue.push(stock);
  yield* each(queue, (stock) => {
    const supply = initial[stock] + groups.mostMade(changers, stock);
    for (const process of groups.join(rivalsFor(changers, stock, supply))) {
      for (let at = net.offsets[process]; at < net.offsets[process + 1]; at++) {
        if (net.quantities[at] > 0 && --openMakers[net.stocks[at]] === 0) queue.push(net.stocks[at]);
      }
    }
  });
  return groups.list();
}

/** The processes that use up more than half of the supply. */
function rivalsFor({ offsets, processes, quantities }: Users, stock: number, supply: number): number[] {
  const rivals: number[] = [];
  for (let at = offsets[stock]; at < offsets[stock + 1]; at++)
    if (supply < -2 * quantities[at]) rivals.push(processes[at]);
  return rivals;
}

const NONE = -1;

class Groups {
  private readonly groupOf: Int32Array;
  private readonly sizes: number[] = [];
  /** By group; all 0 between calls. Each stock makes at most one group. */
  private readonly made: Float64Array;

  constructor(processes: number, stocks: number) {
    this.made = new Float64Array(stocks);
    this.groupOf = new Int32Array(processes).fill(NONE);
  }

  /**
   * Groups processes that exclude each other, and gives those that had no group yet. Rivals that would
   * only split other groups, as the takers of a tight budget do, are left where they are.
   */
  join(rivals: number[]): number[] {
    const fresh = rivals.filter((process) => this.groupOf[process] === NONE);
    if (fresh.length === 0 && (rivals.length < 2 || this.wouldSplit(rivals))) return fresh;
    const group = this.sizes.push(rivals.length) - 1;
    for (const process of rivals) {
      if (this.groupOf[process] !== NONE) this.sizes[this.groupOf[process]]--;
      this.groupOf[process] = group;
    }
    return fresh;
  }

  /** The most that the makers of a stock add to it, when one process of each group runs. */
  mostMade({ offsets, processes, quantities }: Users, stock: number): number {
    const { groupOf, made } = this;
    let total = 0;
    for (let at = offsets[stock]; at < offsets[stock + 1]; at++) {
      if (quantities[at] < 0) continue;
      const more = Math.max(0, quantities[at] - made[groupOf[processes[at]]]);
      made[groupOf[processes[at]]] += more;
      total += more;
    }
    for (let at = offsets[stock]; at < offsets[stock + 1]; at++)
      if (quantities[at] > 0) made[groupOf[processes[at]]] = 0;
    return total;
  }

  list(): number[][] | undefined {
    if (this.groupOf.includes(NONE)) return undefined;
    const members = this.sizes.map((): number[] => []);
    for (let process = 0; process < this.groupOf.length; process++)
      members[this.groupOf[process]].push(process);
    return members.filter((group) => group.length > 0);
  }

  private wouldSplit(rivals: number[]): boolean {
    const touched = new Set(rivals.map((process) => this.groupOf[process]));
    return [...touched].reduce((sum, group) => sum + this.sizes[group], 0) > rivals.length;
  }
}
