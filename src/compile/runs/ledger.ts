// The model by process and by stock, for working out how many launches have to be named.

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
  /** Each with the most that a launch adds. */
  makers: { runs: Runs; quantity: number }[];
  /** Each with the least that a launch uses up, in whichever mode. */
  takers: { runs: Runs; quantity: number }[];
  visits: number;
}

export interface Ledger {
  /** By process. */
  runs: Runs[];
  accounts: Map<string, Account>;
}

export function* ledgerOf(model: Model, recipes: readonly Recipe[]): Steps<Ledger> {
  const ledger: Ledger = { runs: [], accounts: new Map() };
  const open = (stock: Stock): Account => {
    const account = { stock, makers: [], takers: [], visits: 0 };
    ledger.accounts.set(stock.name, account);
    return account;
  };
  yield* each(model.stocks, open);
  yield* each(recipes, (recipe, way) => {
    const { process, task } = recipe;
    const { min: least = 0, max: most = Infinity } = process.runs ?? {};
    ledger.runs[task] ??= { process, firstWay: way, recipes: [], least, most, outputs: [] };
    ledger.runs[task].recipes.push(recipe);
  });
  yield* each(ledger.runs, (runs) => {
    eachGain(runs.recipes, (name, gain) => {
      const account = ledger.accounts.get(name) ?? open({ name, quantity: 0 });
      if (gain < 0) account.takers.push({ runs, quantity: -gain });
      if (gain <= 0) return;
      account.makers.push({ runs, quantity: gain });
      runs.outputs.push(account);
    });
  });
  return ledger;
}

/** Visits each stock that the recipes touch, with the most that any of them adds to it. */
function eachGain(recipes: Recipe[], visit: (stock: string, gain: number) => void): void {
  if (recipes.length === 1) {
    for (const { stock, takes, gives } of recipes[0].flows) visit(stock, gives - takes);
    return;
  }
  const seen = new Map<string, { gain: number; users: number }>();
  for (const { stock, takes, gives } of recipes.flatMap(({ flows }) => flows)) {
    const { gain, users } = seen.get(stock) ?? { gain: -Infinity, users: 0 };
    seen.set(stock, { gain: Math.max(gain, gives - takes), users: users + 1 });
  }
  for (const [stock, { gain, users }] of seen)
    visit(stock, users < recipes.length ? Math.max(0, gain) : gain);
}
