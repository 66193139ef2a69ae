import { type Amount, type Model, type Stock, stockNames } from "../../model/model.js";
import { type Cause, insufficient, MAX_EXACT, overflow } from "../faults.js";
import { broken } from "./jobs.js";
import type { Place, Run } from "./runs.js";

/** A fault that shows in `cycle`, which may be later than the launch to blame, if there is one. */
export interface TimedCause extends Cause {
  cycle: number;
  at?: Place;
}

// What happens within a cycle, in order.
const ARRIVAL = 0;
const LAUNCH = 1;
const WITHDRAWAL = 2;

type Event = { cycle: number; phase: number } & ({ run: Run } | Amount);

/** Follows the stocks through a schedule. */
export class StockReplay {
  readonly levels: Map<string, number>;
  private readonly rules: Map<string, Stock>;
  /** The stocks with rules that have moved in this cycle, and the last run to raise and to lower each. */
  private readonly moved = new Map<Stock, { up?: Run; down?: Run }>();
  private cycle = 0;

  constructor(private readonly model: Model) {
    this.levels = new Map(stockNames(model).map((name) => [name, 0]));
    this.rules = new Map(model.stocks.map((stock) => [stock.name, stock]));
    for (const stock of model.stocks) this.move(stock.name, stock.quantity);
  }

  /** Plays up to the first fault. With `stop`, it goes no further than just before that launch. */
  play(runs: Run[], stop?: Place): TimedCause | undefined {
    const last = stop?.start ?? Infinity;
    for (const event of eventsOf(this.model, runs.slice(0, stop?.order))) {
      if (event.cycle > last || (event.cycle === last && event.phase === WITHDRAWAL)) break;
      const fault = this.advance(event.cycle) ?? this.apply(event);
      if (fault) return fault;
    }
    return this.advance(last);
  }

  private advance(cycle: number): TimedCause | undefined {
    if (cycle === this.cycle) return undefined;
    for (const [{ name, floor = 0, capacity = Infinity }, { up, down }] of this.moved) {
      const level = this.level(name);
      if (level >= floor && level <= capacity) continue;
      const stands = `${name} stands at ${level} in cycle ${this.cycle}`;
      if (level < floor) return this.fault(broken("floor", `${stands}, and its floor is ${floor}`), down);
      return this.fault(broken("capacity", `${stands}, and its capacity is ${capacity}`), up);
    }
    this.moved.clear();
    this.cycle = cycle;
    return undefined;
  }

  private apply(event: Event): TimedCause | undefined {
    if ("run" in event) return event.phase === LAUNCH ? this.launch(event.run) : this.finish(event.run);
    const { stock, quantity } = event;
    const level = this.level(stock);
    if (level + quantity >= 0) return this.move(stock, quantity);
    return this.fault(broken("changes", `${-quantity} ${stock} are withdrawn, and there are ${level}`));
  }

  private launch(run: Run): TimedCause | undefined {
    const { needs, results, count, delay } = run.job;
    // Launches that take no time follow one another, so each can use what the one before gave back.
    const returned = new Map(delay > 0 ? [] : results.map(({ stock, quantity }) => [stock, quantity]));
    for (const { stock, quantity } of needs) {
      const needed = quantity + (count - 1) * Math.max(0, quantity - (returned.get(stock) ?? 0));
      if (needed > this.level(stock)) return this.fault(insufficient(stock, needed, this.level(stock)), run);
    }
    for (const { stock, quantity } of needs) {
      const fault = this.move(stock, count * ((returned.get(stock) ?? 0) - quantity), run);
      if (fault) return fault;
      returned.delete(stock);
    }
    return this.give(returned, run);
  }

  private finish(run: Run): TimedCause | undefined {
    return this.give(
      run.job.results.map(({ stock, quantity }) => [stock, quantity]),
      run,
    );
  }

  private give(amounts: Iterable<[string, number]>, run: Run): TimedCause | undefined {
    for (const [stock, quantity] of amounts) {
      const fault = this.move(stock, run.job.count * quantity, run);
      if (fault) return fault;
    }
    return undefined;
  }

  private move(name: string, change: number, run?: Run): TimedCause | undefined {
    const level = this.level(name) + change;
    if (level > MAX_EXACT) return this.fault(overflow(name), run);
    this.levels.set(name, level);
    const stock = this.rules.get(name);
    if (stock)
      this.moved.set(stock, { ...this.moved.get(stock), ...(change > 0 ? { up: run } : { down: run }) });
    return undefined;
  }

  private level(stock: string): number {
    return this.levels.get(stock) ?? 0;
  }

  private fault(cause: Cause, at?: Run): TimedCause {
    return { ...cause, cycle: this.cycle, at };
  }
}

function eventsOf({ stocks }: Model, runs: Run[]): Event[] {
  const events: Event[] = [];
  for (const run of runs) {
    events.push({ cycle: run.start, phase: LAUNCH, run });
    if (run.job.delay > 0) events.push({ cycle: run.end, phase: ARRIVAL, run });
  }
  for (const { name: stock, changes = [] } of stocks) {
    for (const { cycle, quantity } of changes) {
      events.push({ cycle, phase: quantity < 0 ? WITHDRAWAL : ARRIVAL, stock, quantity });
    }
  }
  return events.sort((a, b) => a.cycle - b.cycle || a.phase - b.phase);
}
