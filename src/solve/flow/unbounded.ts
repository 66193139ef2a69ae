// Looks for a way to make any amount of a goal in a fixed time. It plays the model as a token game in
// which a stock may become infinite (Karp and Miller), so what it finds is certain.

import { byStock, forEachAmount, forEachUser, netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";
import { deriveSeed } from "../../run/interleave.js";
import { SLICE, type Steps } from "../../run/steps.js";

export interface Pump {
  goal: number;
  processes: number[];
}

const GAMES = 12;
const TURNS = 60;
const LONGEST_LOOP = 16;

export function* findPump(problem: Problem): Steps<Pump | undefined> {
  const { delays, needs, goals } = problem;
  const all = Array.from(delays, (_, process) => process);
  const instant = all
    .filter((process) => delays[process] === 0)
    .filter((process) => structureOf(problem).supply.runs[process] === Infinity);
  const needless = all.filter((process) => needs.offsets[process] === needs.offsets[process + 1]);
  if (goals.length === 0 || instant.length + needless.length === 0) return undefined;
  for (let seed = 0; seed < (instant.length > 0 ? GAMES : 1); seed++) {
    const game = new TokenGame(problem, seed);
    for (const process of needless) game.flood([process], game.productsOf(process), delays[process]);
    for (let turn = 0; turn < TURNS; turn++) {
      for (let tries = turn === 0 ? 8 : 1; tries > 0; tries--) game.tryLoop(instant);
      // A later goal counts only if nothing was spent on it that an earlier one might need.
      const goal = (turn === 0 ? goals : goals.subarray(0, 1)).find(
        (stock) => game.levels[stock] === Infinity,
      );
      if (goal !== undefined) return { goal, processes: game.causesOf(goal) };
      if (instant.length > 0) game.advance(all);
    }
    yield SLICE / 4 + 20 * delays.length;
  }
  return undefined;
}

class TokenGame {
  readonly levels: Float64Array;
  /** By stock: the cycle from which its level is sure to be there. */
  private readonly since: Float64Array;
  /** By infinite stock: the processes that made it so. */
  private readonly causes = new Map<number, number[]>();
  private readonly consumers;
  private draws = 0;

  constructor(
    private readonly problem: Problem,
    private readonly seed: number,
  ) {
    this.levels = problem.initial.slice();
    this.since = new Float64Array(this.levels.length);
    this.consumers = byStock(problem.needs, this.levels.length);
  }

  /** Launches something, once or as often as possible, and waits for it. */
  advance(processes: number[]): void {
    const process = this.pick(processes);
    if (process === undefined) return;
    const finish = this.readyAt(process) + this.problem.delays[process];
    if (finish > this.problem.horizon) return;
    this.launch(process, this.someLaunches(process));
    forEachAmount(this.problem.results, process, (stock) => {
      if (this.levels[stock] < Infinity) this.since[stock] = Math.max(this.since[stock], finish);
    });
  }

  /** Tries a few launches that take no time. If they leave nothing lower, what they raise has no limit. */
  tryLoop(instant: number[]): void {
    const before = new Map<number, number>();
    const loop: number[] = [];
    let [cycle, raised] = [0, [] as number[]];
    while (loop.length < LONGEST_LOOP && raised.length === 0) {
      const process = this.pick(instant);
      if (process === undefined) break;
      loop.push(process);
      cycle = Math.max(cycle, this.readyAt(process));
      forEachAmount(netEffects(this.problem), process, (stock) => {
        if (!before.has(stock)) before.set(stock, this.levels[stock]);
      });
      this.launch(process, this.someLaunches(process));
      const changes = [...before].map(([stock, level]) => ({ stock, change: this.levels[stock] - level }));
      if (changes.some(({ change }) => change < 0)) continue;
      raised = changes.filter(({ change }) => change > 0).map(({ stock }) => stock);
    }
    for (const [stock, level] of before) this.levels[stock] = level;
    this.flood(loop, raised, cycle);
  }

  /** Makes `stocks` infinite from `cycle`, and in turn all that can be made from infinite stocks alone. */
  flood(processes: number[], stocks: number[], cycle: number): void {
    const pending = [{ processes, stocks, cycle }];
    for (const next of pending) {
      if (next.cycle > this.problem.horizon) continue;
      for (const stock of next.stocks.filter((stock) => this.levels[stock] < Infinity)) {
        this.levels[stock] = Infinity;
        this.since[stock] = next.cycle;
        this.causes.set(stock, next.processes);
        forEachUser(this.consumers, stock, (process) => {
          if (this.affordable(process) < Infinity) return;
          const finish = this.readyAt(process) + this.problem.delays[process];
          pending.push({ processes: [process], stocks: this.productsOf(process), cycle: finish });
        });
      }
    }
  }

  causesOf(stock: number): number[] {
    const causes = new Set(this.causes.get(stock));
    for (const process of causes) {
      forEachAmount(this.problem.needs, process, (need) => {
        for (const cause of this.causes.get(need) ?? []) causes.add(cause);
      });
    }
    return [...causes].sort((a, b) => a - b);
  }

  productsOf(process: number): number[] {
    const products: number[] = [];
    forEachAmount(netEffects(this.problem), process, (stock, change) => {
      if (change > 0) products.push(stock);
    });
    return products;
  }

  private pick(processes: number[]): number | undefined {
    const first = this.draw(processes.length);
    for (let tried = 0; tried < Math.min(processes.length, 50); tried++) {
      const process = processes[(first + tried) % processes.length];
      if (this.affordable(process) >= 1) return process;
    }
    return undefined;
  }

  /** At most a thousand, which keeps the levels exact. */
  private someLaunches(process: number): number {
    return this.draw(2) === 0 ? 1 : Math.min(this.affordable(process), 1000);
  }

  private launch(process: number, count: number): void {
    forEachAmount(netEffects(this.problem), process, (stock, change) => {
      this.levels[stock] += count * change;
    });
  }

  private affordable(process: number): number {
    let count = Infinity;
    forEachAmount(this.problem.needs, process, (stock, need) => {
      count = Math.min(count, Math.floor(this.levels[stock] / need));
    });
    return count;
  }

  private readyAt(process: number): number {
    let cycle = 0;
    forEachAmount(this.problem.needs, process, (stock) => {
      cycle = Math.max(cycle, this.since[stock]);
    });
    return cycle;
  }

  private draw(limit: number): number {
    return deriveSeed(this.seed, this.draws++) % Math.max(1, limit);
  }
}
