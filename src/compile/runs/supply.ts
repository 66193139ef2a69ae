// How often each process can run at most, from its own limit, the time and the supplies.

import { minOf, sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import type { Resource } from "../../model/plan.js";
import { each, type Steps } from "../../run/steps.js";
import type { Recipe } from "../recipes.js";
import type { Account, Ledger, Runs } from "./ledger.js";

/** Each stock is looked at so often at most, which ends the slow descent of a loop that loses. */
const MOST_VISITS = 8;

export function* capByTime(model: Model, ledger: Ledger, horizon: number): Steps {
  const resources = new Map(model.resources?.map((resource) => [resource.name, resource]));
  yield* each(ledger.runs, (runs) => {
    if (runs.most <= 1) return;
    const { earliestStart = 0, latestEnd = Infinity, fixedStart } = runs.process;
    const span = Math.max(0, Math.min(horizon, latestEnd) - earliestStart);
    if (span === Infinity && fixedStart === undefined) return;
    const fitting = sumOf(runs.recipes, (recipe) => {
      if (recipe.delay > span) return 0;
      const rounds = fixedStart === undefined ? Math.floor(span / recipe.delay) : 1;
      const atOnce = mostAtOnce(recipe, resources, ledger);
      return recipe.delay === 0 ? Infinity : atOnce && atOnce * rounds;
    });
    runs.most = Math.min(runs.most, fitting);
  });
}

function mostAtOnce({ uses, flows }: Recipe, resources: Map<string, Resource>, { accounts }: Ledger): number {
  const byResources = minOf(uses, ({ from, count = 1, units = 1 }) => {
    if (units === 0 || count === 0) return Infinity;
    return Math.floor(
      sumOf(from, (name) => Math.floor((resources.get(name)?.capacity ?? 1) / units)) / count,
    );
  });
  const byTools = minOf(flows, ({ index, takes }) => {
    const account = accounts[index];
    return takes > 0 && account.makers.length === 0 ? Math.floor(givenTo(account) / takes) : Infinity;
  });
  return Math.min(byResources, byTools);
}

/** Passes supplies downstream, and finds the processes that are rivals for one token. */
export function* capBySupply({ accounts }: Ledger): Steps {
  const queue = accounts.filter(({ takers }) => takers.length > 0);
  const isWaiting = new Uint8Array(accounts.length).fill(1);
  const revisit = ({ outputs }: Runs): void => {
    for (const account of outputs) {
      if (account.takers.length === 0 || isWaiting[account.index]) continue;
      isWaiting[account.index] = 1;
      queue.push(account);
    }
  };
  yield* each(queue, (account) => {
    isWaiting[account.index] = 0;
    const supply = supplyOf(account);
    if (supply > Number.MAX_SAFE_INTEGER || account.visits++ >= MOST_VISITS) return;
    const isToken = joinRivals(account, supply);
    for (const { runs, quantity } of account.takers) {
      const most = Math.floor(supply / quantity);
      if (most < runs.most || isToken) revisit(runs);
      runs.most = Math.min(runs.most, most);
    }
  });
}

/** All that a stock gets without any launch. */
export function givenTo({ stock }: Account): number {
  return stock.quantity + sumOf(stock.changes ?? [], ({ quantity }) => Math.max(0, quantity));
}

function supplyOf(account: Account): number {
  let supply = givenTo(account);
  let gains: Map<Runs[], number> | undefined;
  for (const { runs, quantity } of account.makers) {
    if (runs.most === Infinity) return Infinity;
    if (!runs.rivals) supply += runs.most * quantity;
    else {
      gains ??= new Map();
      const counted = gains.get(runs.rivals) ?? 0;
      gains.set(runs.rivals, Math.max(counted, quantity));
      supply += Math.max(0, quantity - counted);
    }
  }
  return supply;
}

/**
 * Whether the stock has just turned out to be a token: there is never enough for two of its takers. One whose
 * takers all have rivals already, as a tight budget's do, would only split those groups.
 */
function joinRivals({ takers }: Account, supply: number): boolean {
  if (takers.length < 2 || takers.some(({ quantity }) => 2 * quantity <= supply)) return false;
  if (takers.every(({ runs }) => runs.rivals)) return false;
  const rivals = takers.map(({ runs }) => runs);
  for (const runs of rivals) {
    runs.rivals?.splice(runs.rivals.indexOf(runs), 1);
    runs.rivals = rivals;
  }
  return true;
}
