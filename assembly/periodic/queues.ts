import { Heap } from "../common/heap";
import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { factory } from "./factory";

/**
 * Hands out recipes to be tried, most urgent first. A stock wakes its queue one recipe at a time, and only
 * while it has something left, so a long queue costs no more than a short one.
 */
export class Queues {
  private readonly ready: Heap = new Heap();
  private readonly waiting: Heap[] = [];
  /** By recipe: the stock that woke it, or -1, and its urgency. */
  private readonly wokenBy: Ints = newInts(factory.recipes.length);
  private readonly keys: Floats = newFloats(factory.recipes.length);
  /** Pairs of a recipe and a stock. They join its queue after this round, not to be woken in it again. */
  private readonly blocked: i32[] = [];

  constructor() {
    for (let id = 0; id < factory.stocks.length; id++) this.waiting.push(new Heap());
  }

  get isEmpty(): bool {
    return this.ready.size === 0;
  }

  clear(): void {
    this.ready.clear();
    this.blocked.length = 0;
    for (let id = 0; id < this.waiting.length; id++) this.waiting[id].clear();
  }

  offer(recipe: i32, key: f64, stock: i32 = -1): void {
    this.keys[recipe] = key;
    this.wokenBy[recipe] = stock;
    this.ready.push(key, recipe);
  }

  take(): i32 {
    return this.ready.pop();
  }

  waker(recipe: i32): i32 {
    return this.wokenBy[recipe];
  }

  block(recipe: i32, stock: i32): void {
    this.blocked.push(recipe);
    this.blocked.push(stock);
  }

  endRound(): void {
    for (let at = 0; at < this.blocked.length; at += 2)
      this.waiting[this.blocked[at + 1]].push(this.keys[this.blocked[at]], this.blocked[at]);
    this.blocked.length = 0;
  }

  /** Removes the first of the stock's queue; -1 when there is none. */
  dequeue(stock: i32): i32 {
    return this.waiting[stock].size > 0 ? this.waiting[stock].pop() : -1;
  }

  wakeOne(stock: i32): void {
    const recipe = this.dequeue(stock);
    if (recipe >= 0) this.offer(recipe, this.keys[recipe], stock);
  }
}
