import type { Problem } from "../../core/problem.js";
import type { Flows } from "./flows.js";

interface Change {
  process: number;
  quantity: number;
}

/** The processes that leave more of a stock than they found, and those that leave less. */
interface Traffic {
  makers: Change[];
  takers: Change[];
}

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
export function runOnceGroups(initial: Float64Array, flows: Flows): number[][] | undefined {
  const traffic = trafficOf(initial.length, flows);
  const groups = new Groups(flows.length);
  const openMakers = traffic.map(({ makers }) => makers.length);
  // A stock is looked at once all its makers are known to run once, which bounds its supply.
  const queue = [...openMakers.keys()].filter((stock) => openMakers[stock] === 0);
  for (const stock of queue) {
    const { makers, takers } = traffic[stock];
    const supply = initial[stock] + groups.mostMade(makers);
    const rivals = takers.filter(({ quantity }) => supply < 2 * quantity).map(({ process }) => process);
    for (const process of groups.join(rivals)) {
      for (const flow of flows[process]) {
        if (flow.result > flow.need && --openMakers[flow.stock] === 0) queue.push(flow.stock);
      }
    }
  }
  return groups.list();
}

function trafficOf(stocks: number, flows: Flows): Traffic[] {
  const traffic = Array.from({ length: stocks }, (): Traffic => ({ makers: [], takers: [] }));
  flows.forEach((list, process) => {
    for (const { stock, need, result } of list) {
      if (result > need) traffic[stock].makers.push({ process, quantity: result - need });
      if (need > result) traffic[stock].takers.push({ process, quantity: need - result });
    }
  });
  return traffic;
}

const NONE = -1;

class Groups {
  private readonly groupOf: Int32Array;
  private readonly sizes: number[] = [];

  constructor(processes: number) {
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

  mostMade(makers: Change[]): number {
    if (makers.length < 2) return makers[0]?.quantity ?? 0;
    const most = new Map<number, number>();
    let total = 0;
    for (const { process, quantity } of makers) {
      const before = most.get(this.groupOf[process]) ?? 0;
      if (quantity <= before) continue;
      most.set(this.groupOf[process], quantity);
      total += quantity - before;
    }
    return total;
  }

  list(): number[][] | undefined {
    if (this.groupOf.includes(NONE)) return undefined;
    const members = this.sizes.map((): number[] => []);
    for (const [process, group] of this.groupOf.entries()) members[group].push(process);
    return members.filter((group) => group.length > 0);
  }

  private wouldSplit(rivals: number[]): boolean {
    const touched = new Set(rivals.map((process) => this.groupOf[process]));
    return [...touched].reduce((sum, group) => sum + this.sizes[group], 0) > rivals.length;
  }
}
