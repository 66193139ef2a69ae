import type { Amounts, Problem } from "./problem.js";

const FIRST_ROOM = 64;

/** Builds `Amounts` one list at a time. */
export class AmountsBuilder {
  private readonly offsets = [0];
  private stocks = new Int32Array(FIRST_ROOM);
  private quantities = new Float64Array(FIRST_ROOM);
  private size = 0;

  add(stock: number, quantity: number): void {
    if (quantity === 0) return;
    if (this.size === this.stocks.length) this.grow();
    this.stocks[this.size] = stock;
    this.quantities[this.size++] = quantity;
  }

  endList(): void {
    this.offsets.push(this.size);
  }

  build(): Amounts {
    return {
      offsets: new Int32Array(this.offsets),
      stocks: this.stocks.slice(0, this.size),
      quantities: this.quantities.slice(0, this.size),
    };
  }

  private grow(): void {
    const { stocks, quantities } = this;
    this.stocks = new Int32Array(2 * this.size);
    this.quantities = new Float64Array(2 * this.size);
    this.stocks.set(stocks);
    this.quantities.set(quantities);
  }
}

export function forEachAmount(
  { offsets, stocks, quantities }: Amounts,
  process: number,
  visit: (stock: number, quantity: number) => void,
): void {
  for (let at = offsets[process]; at < offsets[process + 1]; at++) visit(stocks[at], quantities[at]);
}

/** The same entries listed by stock: stock `s` owns entries `offsets[s]` to `offsets[s + 1]`. */
export interface Users {
  offsets: Int32Array;
  processes: Int32Array;
  quantities: Float64Array;
}

const usersOf = new WeakMap<Amounts, Users>();

export function byStock(amounts: Amounts, stockCount: number): Users {
  const known = usersOf.get(amounts);
  if (known) return known;
  const offsets = new Int32Array(stockCount + 1);
  const size = amounts.stocks.length;
  for (let at = 0; at < size; at++) offsets[amounts.stocks[at] + 1]++;
  for (let stock = 0; stock < stockCount; stock++) offsets[stock + 1] += offsets[stock];
  const next = offsets.slice();
  const processes = new Int32Array(size);
  const quantities = new Float64Array(size);
  for (let at = 0, process = 0; at < size; at++) {
    while (at >= amounts.offsets[process + 1]) process++;
    const slot = next[amounts.stocks[at]]++;
    processes[slot] = process;
    quantities[slot] = amounts.quantities[at];
  }
  const users = { offsets, processes, quantities };
  usersOf.set(amounts, users);
  return users;
}

export function forEachUser(
  { offsets, processes, quantities }: Users,
  stock: number,
  visit: (process: number, quantity: number) => void,
): void {
  for (let at = offsets[stock]; at < offsets[stock + 1]; at++) visit(processes[at], quantities[at]);
}

const netEffectsOf = new WeakMap<Amounts, Amounts>();

/** Results minus needs. What a process only borrows is not listed. */
export function netEffects({ needs, results, delays, initial }: Problem): Amounts {
  const known = netEffectsOf.get(results);
  if (known) return known;
  const builder = new AmountsBuilder();
  const balance = new Float64Array(initial.length);
  const take = (stock: number, quantity: number): void => {
    balance[stock] = -quantity;
  };
  const settle = (stock: number, quantity: number): void => {
    builder.add(stock, balance[stock] + quantity);
    balance[stock] = 0;
  };
  const settleRest = (stock: number): void => settle(stock, 0);
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(needs, process, take);
    forEachAmount(results, process, settle);
    forEachAmount(needs, process, settleRest);
    builder.endList();
  }
  const net = builder.build();
  netEffectsOf.set(results, net);
  return net;
}

const WORK_PER_AMOUNT = 10;

/** The work of going over every need and result a few times, in a step that cannot be sliced. */
export function passWork({ needs, results }: Problem): number {
  return WORK_PER_AMOUNT * (needs.stocks.length + results.stocks.length);
}
