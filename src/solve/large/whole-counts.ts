import { byStock, forEachAmount, forEachUser, netEffects, type Users } from "../../compile/flows/amounts.js";
import type { Amounts, Problem } from "../../compile/flows/problem.js";
import { makingOrder } from "../flow/making-order.js";
import { afterLaunches } from "../../run/flows/repeats.js";

/** A loop that never balances would go on losing a launch at each lap. */
const MOST_LAPS = 30;

/**
 * Whole counts near `fractions` that use up no more of each stock than `allowances`, and make nothing
 * that goes unused. Undefined when none are found.
 */
export function wholeCounts(
  problem: Problem,
  fractions: Float64Array,
  allowances: Float64Array,
): Float64Array | undefined {
  const tally = new Tally(problem, fractions.map(Math.round), allowances);
  const order = makingOrder(problem);
  for (let lap = 0; lap < MOST_LAPS && tally.isShort; lap++) {
    for (const process of order) tally.cutUsersOfNeeds(process);
  }
  if (tally.isShort) return undefined;
  for (const process of order.toReversed()) tally.dropNeedless(process);
  return tally.counts;
}

/** Counts, and what they leave of each stock. */
class Tally {
  private readonly net: Amounts;
  private readonly users: Users;
  private readonly levels: Float64Array;

  constructor(
    private readonly problem: Problem,
    readonly counts: Float64Array,
    allowances: Float64Array,
  ) {
    this.net = netEffects(problem);
    this.users = byStock(this.net, allowances.length);
    this.levels = afterLaunches(problem, counts, allowances);
  }

  get isShort(): boolean {
    return this.levels.some((level) => level < 0);
  }

  cutUsersOfNeeds(process: number): void {
    forEachAmount(this.net, process, (stock, change) => {
      if (change < 0 && this.levels[stock] < 0) this.cutUsers(stock);
    });
  }

  dropNeedless(process: number): void {
    let needless = this.counts[process];
    forEachAmount(this.net, process, (stock, change) => {
      if (change < 0) return;
      const spare = this.problem.goals.includes(stock) ? 0 : Math.floor(this.levels[stock] / change);
      needless = Math.min(needless, spare);
    });
    if (needless > 0) this.drop(process, needless);
  }

  /** Each gives up the same share, until there is enough. */
  private cutUsers(stock: number): void {
    const { counts, levels } = this;
    let spent = 0;
    forEachUser(this.users, stock, (process, change) => {
      if (change < 0) spent -= counts[process] * change;
    });
    const share = -levels[stock] / spent;
    forEachUser(this.users, stock, (process, change) => {
      if (change < 0 && levels[stock] < 0)
        this.drop(process, Math.min(counts[process], Math.ceil(share * counts[process])));
    });
  }

  private drop(process: number, launches: number): void {
    this.counts[process] -= launches;
    forEachAmount(this.net, process, (stock, change) => {
      this.levels[stock] -= launches * change;
    });
  }
}
