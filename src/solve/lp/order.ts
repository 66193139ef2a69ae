// The order in which the beam decides processes within a cycle.

import type { Exchange } from "../../wasm/growth-engine.js";

interface Taker {
  delay: number;
  exchanges: Exchange[];
}

/**
 * Groups the rivals for one stock, borrowed ones first. Leaving a stock unused shows its cost only
 * after its last taker, and until then the states that put the choice off crowd out the others.
 */
export function decisionGroups<P extends Taker>(processes: P[]): P[][] {
  const instant = suppliersFirst(processes.filter(({ delay }) => delay === 0));
  const groups = instant.length > 0 ? [instant] : [];
  for (let left = processes.filter(({ delay }) => delay > 0); left.length > 0; ) {
    const stock = mostContested(left);
    const isRival = (process: P): boolean => stock === undefined || takes(process, stock);
    groups.push(left.filter(isRival));
    left = left.filter((process) => !isRival(process));
  }
  return groups;
}

function mostContested(processes: Taker[]): number | undefined {
  const contest = new Map<number, number>();
  let top: number | undefined;
  for (const { stock, need, result } of processes.flatMap(({ exchanges }) => exchanges)) {
    if (need <= 0) continue;
    const level = (contest.get(stock) ?? 0) + (result > 0 ? processes.length : 1);
    contest.set(stock, level);
    if (top === undefined || level > (contest.get(top) as number)) top = stock;
  }
  return top;
}

/** So that a chain of processes with no delay can run within one cycle. */
function suppliersFirst<P extends Taker>(processes: P[]): P[] {
  const waiting = new Map(
    processes.map((process) => [process, new Set(processes.filter((other) => supplies(other, process)))]),
  );
  const ordered: P[] = [];
  while (waiting.size > 0) {
    const [next] = [...waiting].reduce((first, other) => (other[1].size < first[1].size ? other : first));
    ordered.push(next);
    waiting.delete(next);
    for (const suppliers of waiting.values()) suppliers.delete(next);
  }
  return ordered;
}

function supplies(supplier: Taker, process: Taker): boolean {
  return supplier.exchanges.some(({ stock, need, result }) => result > need && takes(process, stock));
}

function takes({ exchanges }: Taker, stock: number): boolean {
  return exchanges.some((exchange) => exchange.stock === stock && exchange.need > 0);
}
