// A stock becomes up to three levels: what it holds, the room that its capacity leaves, and, where
// launches that take no time may dip below its floor, what it holds above that floor.

import { sumOf } from "../../model/lists.js";
import { type Model, type Stock, stockNames } from "../../model/model.js";
import type { Flow, Recipe } from "../recipes.js";
import { FOREVER, type Level, type Lots, type Way } from "./form.js";
import { addDemand, addLevel, effect } from "./parts.js";

interface View {
  level: number;
  /** The level is `offset` plus `sign` times the stock. */
  sign: number;
  offset: number;
}

export class StockLevels {
  private readonly stocks = new Map<string, { stock: Stock; views: View[] }>();

  constructor(
    private readonly form: Lots,
    model: Model,
    recipes: readonly Recipe[],
  ) {
    const instant = new Set<string>();
    for (const { delay, flows } of recipes) {
      for (const { stock, gives } of delay === 0 ? flows : []) if (gives > 0) instant.add(stock);
    }
    const listed = new Map(model.stocks.map((stock) => [stock.name, stock]));
    for (const name of stockNames(model)) {
      const stock = listed.get(name) ?? { name, quantity: 0 };
      this.stocks.set(name, { stock, views: this.viewsOf(stock, instant.has(name)) });
    }
  }

  addEffects({ effects, delay }: Way, { stock, takes, gives }: Flow): void {
    for (const { level, sign } of this.stocks.get(stock)?.views ?? []) {
      const after = sign * (gives - takes) + 0;
      const during = delay === 0 && this.form.levels[level].soft ? after : -sign * takes + 0;
      if (during !== 0 || after !== 0) effects.push(effect(level, during, after, delay));
    }
  }

  /** Demands come after all processes. */
  addDemands(): void {
    for (const { stock, views } of this.stocks.values()) {
      for (const { level, sign, offset } of views) {
        addDemand(this.form, level, 0, -(offset + sign * stock.quantity));
        for (const { cycle, quantity } of stock.changes ?? [])
          addDemand(this.form, level, cycle, -sign * quantity);
      }
      if (stock.final) addDemand(this.form, views[0].level, FOREVER, stock.final + views[0].offset);
    }
  }

  private viewsOf(stock: Stock, ordered: boolean): View[] {
    const { floor = 0, capacity } = stock;
    const views = [this.view(stock, 1, ordered ? 0 : -floor, { ordered })];
    if (ordered && floor > 0) views.push(this.view(stock, 1, -floor, { soft: true }));
    if (capacity !== undefined) views.push(this.view(stock, -1, capacity, { soft: true }));
    return views;
  }

  private view(stock: Stock, sign: number, offset: number, kind: Partial<Level>): View {
    const rises = (stock.changes ?? [])
      .map(({ cycle, quantity }) => ({ cycle, quantity: sign * quantity }))
      .filter(({ quantity }) => quantity > 0)
      .sort((a, b) => a.cycle - b.cycle);
    const initial = Math.max(0, offset + sign * stock.quantity);
    const given = stock.quantity + sumOf(rises, ({ quantity }) => quantity);
    const headroom = sign > 0 ? Number.MAX_SAFE_INTEGER - given : Infinity;
    return { level: addLevel(this.form, { initial, rises, headroom, ...kind }), sign, offset };
  }

  /** Lets maker and taker advance their gains where a buffer is too small for either to go first. */
  allowAdvances(): void {
    const { ways, levels, tasks } = this.form;
    const [gains, losses] = [new Float64Array(levels.length), new Float64Array(levels.length)];
    for (const { effects, task } of ways) {
      for (const { level, after } of effects) {
        gains[level] = Math.max(gains[level], after);
        losses[level] = Math.max(losses[level], -after * (tasks[task].isDemand ? 0 : 1));
      }
    }
    const isTight = new Uint8Array(levels.length);
    for (const { stock, views } of this.stocks.values()) {
      const { capacity = Infinity, floor = 0 } = stock;
      const lots = gains[views[0].level] + losses[views[0].level];
      for (const { level, sign } of views) {
        if (capacity - floor < lots - 1 || (sign > 0 && levels[level].soft)) isTight[level] = 1;
      }
    }
    for (const { effects } of ways) {
      for (const each of effects) {
        each.advance =
          isTight[each.level] === 1 && each.after > 0 && (each.span > 0 || levels[each.level].soft);
      }
    }
  }
}
