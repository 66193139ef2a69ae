import { spend } from "../../common/work";
import { Buckets } from "./buckets";
import { Propagator } from "./constraint";

/** Which propagators watch which views, and which of them wait to run. */
export class Agenda {
  /** By view: addresses of propagators. */
  private watchers: Buckets = new Buckets();
  private quick: Queue = new Queue();
  private slow: Queue = new Queue();

  cover(views: i32): void {
    this.watchers.cover(views);
  }

  watch(view: i32, propagator: Propagator): void {
    this.watchers.add(view, changetype<i32>(propagator));
  }

  @inline wake(view: i32): void {
    const list = this.watchers.lists[view];
    for (let at = 0, end = this.watchers.ends[view]; at < end; at++) {
      const propagator = changetype<Propagator>(list[at]);
      if (!propagator.isQueued) this.enqueue(propagator);
    }
  }

  enqueue(propagator: Propagator): void {
    propagator.isQueued = true;
    (propagator.isSlow ? this.slow : this.quick).push(propagator);
    spend(15);
  }

  next(): Propagator | null {
    const propagator = this.quick.first ? this.quick.shift() : this.slow.shift();
    if (propagator) propagator.isQueued = false;
    return propagator;
  }

  clear(): void {
    while (this.next()) spend(5);
  }
}

/** First in, first out, linked through the propagators. */
class Queue {
  first: Propagator | null = null;
  private last: Propagator | null = null;

  push(propagator: Propagator): void {
    propagator.behind = null;
    if (this.first) this.last!.behind = propagator;
    else this.first = propagator;
    this.last = propagator;
  }

  shift(): Propagator | null {
    const first = this.first;
    if (first) this.first = first.behind;
    return first;
  }
}
