import { Bench } from "tinybench";
import type { ChildRun } from "./child.js";

export type Cost = Pick<ChildRun, "seconds" | "megabytes">;

/**
 * The typical time and the median peak memory of each task. They take turns, so that a slow spell of the machine
 * falls on all alike, and the first round only warms the caches.
 */
export async function inTurns<Name extends string>(
  rounds: number,
  tasks: Record<Name, () => Promise<Cost>>,
  typical: (times: number[]) => number = median,
): Promise<Record<Name, Cost>> {
  const names = Object.keys(tasks) as Name[];
  const runs = names.map((): Cost[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, name] of names.entries()) runs[index].push(await tasks[name]());
  }
  const costs = runs.map(([, ...counted]) => ({
    seconds: typical(counted.map(({ seconds }) => seconds)),
    megabytes: median(counted.map(({ megabytes }) => megabytes)),
  }));
  return Object.fromEntries(names.map((name, index) => [name, costs[index]])) as Record<Name, Cost>;
}

/** The median seconds of a call to `part`, within this process. */
export async function timePart(rounds: number, part: () => unknown): Promise<number> {
  const bench = new Bench({
    iterations: rounds,
    time: 50 * rounds,
    warmupIterations: 2,
    warmupTime: 50,
    throws: true,
  });
  const [{ result }] = await bench.add("part", part).run();
  if (result.state !== "completed") throw new Error(`a measurement ended as ${result.state}`);
  return result.latency.p50 / 1000;
}

export function fastest(times: number[]): number {
  return Math.min(...times);
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
