// What the numbers of launches in any schedule must satisfy. The columns are each recipe's count, the
// schedule's length, and for each recipe in a loop the cycles from its launches' ends to that length.

import { roundedDown } from "../common/exact-sum";
import { Ints, newInts } from "../common/memory";
import { spend } from "../common/work";
import { Vectors } from "../lp/sparse/vectors";
import { Flow, factory, Stock, Workload } from "./factory";

/** Rounds a product of fractions up, to keep a row true. */
const UPWARD = 1 + 1e-15;

export class Row {
  constructor(
    readonly stock: Stock,
    /** The unit-cycles that each cycle of the length adds; 0 in a row that is not about time. */
    readonly perCycle: f64,
    /** Holds for every schedule. */
    readonly limit: f64,
  ) {}
}

export class CountRows {
  readonly matrix: Vectors = new Vectors();
  readonly rows: Row[] = [];
  readonly lengthColumn: i32 = factory.recipes.length;
  width: i32 = factory.recipes.length + 1;
  /** By recipe: its column of cycles to the end, or 0. */
  private readonly laterColumns: Ints = newInts(factory.recipes.length);
  /** Unless the first goal weighs the end, every schedule may be taken to last until the horizon. */
  private readonly fillsHorizon: bool = factory.horizon < Infinity && factory.goals[0].end === 0;

  constructor(isCirculating: Ints) {
    for (let id = 0; id < factory.stocks.length; id++) {
      const stock = factory.stocks[id];
      this.addBalance(stock);
      if (isCirculating[id]) this.addCirculation(stock);
      if (!stock.isTool || stock.flows.length === 0) continue;
      this.addCapacity(stock, stock);
      this.addNarrowerShifts(stock);
      for (let at = 0; at < stock.workloads.length; at++) this.addWorkload(stock, stock.workloads[at]);
    }
    spend(30 * this.matrix.size);
  }

  private end(stock: Stock, perCycle: f64, limit: f64): void {
    if (perCycle > 0) this.matrix.add(this.lengthColumn, -perCycle);
    this.matrix.endList();
    this.rows.push(new Row(stock, perCycle, limit));
  }

  private addBalance(stock: Stock): void {
    let canFail = stock.required > stock.initial;
    for (let at = 0; at < stock.flows.length; at++) canFail = canFail || stock.flows[at].gain < 0;
    if (!canFail) return;
    for (let at = 0; at < stock.flows.length; at++) {
      if (stock.flows[at].gain !== 0) this.matrix.add(stock.flows[at].recipe.id, -stock.flows[at].gain);
    }
    this.end(stock, 0, stock.initial - stock.required);
  }

  /** The level, summed over all cycles, is not negative. Around a loop these rows add up to Little's law. */
  private addCirculation(stock: Stock): void {
    for (let at = 0; at < stock.flows.length; at++) {
      const flow = stock.flows[at];
      const id = flow.recipe.id;
      this.addWork(flow, 0);
      if (flow.gain === 0) continue;
      if (this.laterColumns[id] === 0) this.laterColumns[id] = this.width++;
      this.matrix.add(this.laterColumns[id], -flow.gain);
    }
    this.end(stock, stock.initial, 0);
  }

  /** The work on `tool` that also holds `pacer` fits in the working time of `pacer`. */
  private addCapacity(tool: Stock, pacer: Stock): void {
    const calendar = pacer.calendar;
    // A rest may fall outside working time.
    const rest = calendar ? 0 : tool.gap;
    for (let at = 0; at < tool.flows.length; at++) {
      if (pacer === tool || sharesShifts(tool.flows[at], pacer)) this.addWork(tool.flows[at], rest);
    }
    const shifts = calendar ? calendar.shifts : null;
    const perCycle = shifts ? tool.initial * shifts.share * UPWARD : tool.initial;
    let limit = tool.initial * (shifts ? shifts.workPerRepeat : rest);
    if (calendar !== null && this.fillsHorizon) {
      const work =
        pacer === tool ? calendar.workBefore(factory.horizon) : shifts!.workBefore(factory.horizon);
      limit = tool.initial * work * UPWARD * UPWARD - perCycle * factory.horizon;
    }
    this.end(tool, perCycle, limit);
  }

  private addNarrowerShifts(tool: Stock): void {
    const seen: i32[] = [-1, tool.shiftsId];
    for (let at = 0; at < tool.flows.length; at++) {
      const timed = tool.flows[at].recipe.timed;
      for (let i = 0; i < timed.length; i++) {
        if (seen.includes(timed[i].stock.shiftsId)) continue;
        seen.push(timed[i].stock.shiftsId);
        this.addCapacity(tool, timed[i].stock);
      }
    }
  }

  private addWorkload(tool: Stock, workload: Workload): void {
    for (let at = 0; at < tool.flows.length; at++) this.addWork(tool.flows[at], 0);
    const calendar = tool.calendar;
    const shifts = calendar ? calendar.shifts : null;
    let outside = workload.every - (workload.to - workload.from);
    if (shifts !== null && workload.every % shifts.every === 0)
      outside =
        shifts.workBefore(workload.every) - shifts.workBefore(workload.to) + shifts.workBefore(workload.from);
    const perRepeat = workload.most + tool.initial * outside;
    const isWhole = this.fillsHorizon && factory.horizon % workload.every === 0;
    this.end(tool, (perRepeat / workload.every) * UPWARD, isWhole ? 0 : perRepeat);
  }

  private addWork(flow: Flow, rest: f64): void {
    const recipe = flow.recipe;
    if (flow.takes > 0 && recipe.delay > 0)
      this.matrix.add(recipe.id, roundedDown(flow.takes * (recipe.delay + rest)));
  }
}

function sharesShifts(flow: Flow, pacer: Stock): bool {
  const timed = flow.recipe.timed;
  for (let at = 0; at < timed.length; at++) if (timed[at].stock.shiftsId === pacer.shiftsId) return true;
  return false;
}
