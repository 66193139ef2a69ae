// How often a process has to run, and how often it is of any use, from what is asked of its results.

import { addTo, dependencyOrder, maxOf, sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import type { Resource } from "../../model/plan.js";
import { each, type Steps } from "../../run/steps.js";
import type { Recipe } from "../recipes.js";
import type { Account, Ledger, Runs } from "./ledger.js";
import type { Mentions } from "./mentions.js";

/** A process that might help only by bridging a set-up, or by keeping a resource busy, keeps so many spare launches. */
const SPARE_LAUNCHES = 3;

/** False when launches were left out that some best schedule might need. */
export function* capByDemand(model: Model, ledger: Ledger, mentions: Mentions): Steps<boolean> {
  const users = new Map<string, { runs: Runs; takes: number }[]>();
  yield* each(ledger.runs, (runs) => {
    for (const { stock, takes } of runs.recipes.flatMap(({ flows }) => flows)) {
      if (takes > 0) addTo(users, stock, { runs, takes });
    }
  });
  const usersOf = ({ stock }: Account): { runs: Runs; takes: number }[] => users.get(stock.name) ?? [];
  const delicate = new Set(model.resources?.filter(needsEveryLaunch).map(({ name }) => name));
  const busy = new Set(model.resources?.filter(hasLeastWork).map(({ name }) => name));
  // Users come before their suppliers. Stocks are nodes too, which keeps the graph small.
  const order = dependencyOrder<Runs | Account>(ledger.runs, (node) =>
    "outputs" in node ? node.outputs : usersOf(node).map(({ runs }) => runs),
  );
  const wanted = new Map<string, number>();
  let isExhaustive = true;
  yield* each(order, (node) => {
    if (!("outputs" in node)) {
      wanted.set(
        node.stock.name,
        shortfall(node) + sumOf(usersOf(node), ({ runs, takes }) => runs.most * takes),
      );
      raiseSoleMaker(node);
    } else if (!usesAny(node, busy) && !mayPay(node, ledger, mentions)) {
      const forRules = mentions.neededOnce.has(node.process.name) ? 1 : 0;
      const useful = Math.max(
        node.least,
        forRules + sumOf(node.recipes, (recipe) => usefulRuns(recipe, wanted)),
      );
      const isDelicate = usesAny(node, delicate);
      if (isDelicate && node.most > useful + SPARE_LAUNCHES) isExhaustive = false;
      node.most = Math.min(node.most, isDelicate ? useful + SPARE_LAUNCHES : useful);
    }
  });
  return isExhaustive;
}

/** What withdrawals and limits ask for beyond the opening stock, were no delivery to come in time. */
function shortfall({ stock }: Account): number {
  const withdrawn = sumOf(stock.changes ?? [], ({ quantity }) => Math.max(0, -quantity));
  return withdrawn + Math.max(stock.floor ?? 0, stock.final ?? 0) - stock.quantity;
}

/** Once the first launches have covered all that can be taken, a later one could be dropped. */
function usefulRuns({ flows }: Recipe, wanted: Map<string, number>): number {
  const runs = maxOf(
    flows,
    ({ stock, takes, gives }) =>
      gives > takes ? Math.ceil((wanted.get(stock) ?? Infinity) / (gives - takes)) : 0,
    0,
  );
  return runs > Number.MAX_SAFE_INTEGER ? Infinity : runs;
}

function raiseSoleMaker({ stock, makers, takers }: Account): void {
  if (makers.length !== 1) return;
  const taken = sumOf(takers, ({ runs, quantity }) => runs.least * quantity);
  const changed = sumOf(stock.changes ?? [], ({ quantity }) => quantity);
  const needed = taken + Math.max(stock.floor ?? 0, stock.final ?? 0);
  if (needed + Math.abs(changed) > Number.MAX_SAFE_INTEGER) return;
  const [{ runs, quantity }] = makers;
  if (!runs.rivals)
    runs.least = Math.max(runs.least, Math.ceil((needed - changed - stock.quantity) / quantity));
}

/** Whether a launch can help by itself: for a goal, for a constraint, or by making room in a buffer. */
function mayPay({ process, recipes }: Runs, { accounts }: Ledger, mentions: Mentions): boolean {
  if (mentions.counted.has(process.name)) return true;
  return recipes.some(({ flows }) =>
    flows.some(
      ({ stock, index, takes, gives }) =>
        (gives > takes && mentions.wantedHigh.has(stock)) ||
        (gives < takes && mentions.wantedLow.has(stock)) ||
        (takes > 0 && accounts[index].stock.capacity !== undefined),
    ),
  );
}

function usesAny({ recipes }: Runs, names: Set<string>): boolean {
  return recipes.some(({ uses }) => uses.some(({ from }) => from.some((name) => names.has(name))));
}

function hasLeastWork({ workload = [] }: Resource): boolean {
  return workload.some(({ min = 0 }) => min > 0);
}

/** Whether dropping a launch can make the set-up after it longer, dearer or run into a break. */
function needsEveryLaunch({ setups, shifts, unavailable }: Resource): boolean {
  if (!setups) return false;
  const { delay = [], cost = [] } = setups;
  const hasBreaks = shifts !== undefined || Boolean(unavailable?.length);
  return (hasBreaks && delay.some((row) => row.some(Boolean))) || hasShortcut(delay) || hasShortcut(cost);
}

function hasShortcut(table: number[][]): boolean {
  return table.some((row) =>
    row.some((first, via) => table[via].some((second, to) => first + second < row[to])),
  );
}
