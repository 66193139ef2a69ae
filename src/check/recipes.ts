import { recordOf } from "../model/lists.js";
import { type Model, stockNames } from "../model/model.js";

/**
 * A classic model by numbers. Process `p` takes the items from `bounds[2p]` to `bounds[2p + 1]`,
 * and gives those from there to `bounds[2p + 2]`.
 */
export class Recipes {
  readonly stockNames: string[];
  readonly initial: Float64Array;
  readonly processNames: string[];
  readonly delays: Float64Array;
  readonly bounds: Int32Array;
  /** By item. */
  readonly stocks: Int32Array;
  readonly quantities: Float64Array;
  private readonly processIds = new Map<string, number>();

  constructor(model: Model) {
    this.stockNames = stockNames(model);
    const stockIds = new Map(this.stockNames.map((name, id) => [name, id]));
    this.initial = new Float64Array(stockIds.size);
    for (const { name, quantity } of model.stocks) this.initial[stockIds.get(name) as number] = quantity;

    const bounds = [0];
    const stocks: number[] = [];
    const quantities: number[] = [];
    for (const [id, { name, needs, results }] of model.processes.entries()) {
      this.processIds.set(name.normalize(), id);
      for (const list of [needs, results]) {
        for (const { stock, quantity } of list) {
          if (quantity === 0) continue;
          stocks.push(stockIds.get(stock) as number);
          quantities.push(quantity);
        }
        bounds.push(stocks.length);
      }
    }
    this.processNames = model.processes.map(({ name }) => name);
    this.delays = new Float64Array(model.processes.map(({ delay }) => delay));
    this.bounds = new Int32Array(bounds);
    this.stocks = new Int32Array(stocks);
    this.quantities = new Float64Array(quantities);
  }

  /** -1 when the model has no such process. */
  processId(name: string): number {
    return this.processIds.get(name) ?? this.processIds.get(name.normalize()) ?? -1;
  }

  named(levels: ArrayLike<number>): Record<string, number> {
    return recordOf(this.stockNames, levels);
  }
}
