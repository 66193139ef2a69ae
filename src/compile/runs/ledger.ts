// The model by process and by stock, for working out how many launches have to be named.

import { appended } from "../../model/lists.js";
import type { Model, Process, Stock } from "../../model/model.js";
import { each, type Steps } from "../../run/steps.js";
import type { Recipe } from "../recipes.js";

export interface Runs {
  process: Process;
  /** The index of its first recipe. */
  firstWay: number;
  recipes: Recipe[];
  least: number;
  most: number;
  /** The processes, this among them, that have only one launch between them. */
  rivals?: Runs[];
  /** The stocks that it can add to. */
  outputs: Account[];
}

export interface Account {
  stock: Stock;
  index: number;
  /** Each with the most that a launch adds. */
  makers: { runs: Runs; quantity: number }[];
  /** Each with the least that a launch uses up, in whichever mode. */
  takers: { runs: Runs; quantity: number }[];
  visits: number;
}

export interface Ledger {
  /** By process. */
  runs: Runs[];
  /** By the number of a stock. */
  accounts: Account[];
}

export function* ledgerOf(model: Model, recipes: readonly Recipe[], stocks: readonly Stock[]): Steps<Ledger> {
  const accounts: Account[] = [];
  const runs: Runs[] = [];
  yield* each(stocks, (stock, index) => accounts.push({ stock, index, makers: [], takers: [], visits: 0 }));
  yield* each(model.processes, (process, task) => {
    const firstWay = task > 0 ? runs[task - 1].firstWay + runs[task - 1].recipes.length : 0;
    const own = recipes.slice(firstWay, firstWay + (process.modes?.length ?? 1));
    const { min: least = 0, max: most = Infinity } = process.runs ?? {};
    const item: Runs = { process, firstWay, recipes: own, least, most, rivals: undefined, outputs: [] };
    runs.push(item);
    eachGain(own, (index, gain) => {
      const account = accounts[index];
      if (gain < 0) account.takers = appended(account.takers, { runs: item, quantity: -gain });
      if (gain <= 0) return;
      account.makers = appended(account.makers, { runs: item, quantity: gain });
      item.outputs = appended(item.outputs, account);
    });
  });
  return { runs, accounts };
}

/** Visits each stock that the recipes touch, with the most that any of them adds to it. */
function eachGain(recipes: Recipe[], visit: (stock: number, gain: number) => void): void {
  if (recipes.length === 1) {
    for (const { index, takes, gives } of recipes[0].flows) visit(index, gives - takes);
    return;
  }
  const seen = new Map<number, { gain: number; users: number }>();
  for (const { index, takes, gives } of recipes.flatMap(({ flows }) => flows)) {
    const { gain, users } = seen.get(index) ?? { gain: -Infinity, users: 0 };
    seen.set(index, { gain: Math.max(gain, gives - takes), users: users + 1 });
  }
  for (const [index, { gain, users }] of seen)
    visit(index, users < recipes.length ? Math.max(0, gain) : gain);
}
