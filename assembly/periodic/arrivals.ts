import { Floats, newFloats, reserve } from "../common/memory";
import { greater, lesser } from "../common/vectors";
import { spend } from "../common/work";
import { roundDown } from "./calendar";

const FIRST = 0;
const EVERY = 1;
const TIMES = 2;
const AMOUNT = 3;
const FIELDS = 4;

/** Series of arrivals of one stock. */
export class Arrivals {
  private series: Floats = newFloats(0);
  private size: i32 = 0;

  add(first: f64, every: f64, times: f64, amount: f64): void {
    const at = this.size;
    this.size += FIELDS;
    this.series = reserve<f64>(this.series, this.size);
    this.series[at + FIRST] = first;
    this.series[at + EVERY] = greater(1, every);
    this.series[at + TIMES] = times;
    this.series[at + AMOUNT] = amount;
    spend(20);
  }

  /** The first cycle by which `need` has arrived, or `end` if there is none before it. It empties the list. */
  takeCycleOf(need: f64, end: f64): f64 {
    let late = end;
    for (let early: f64 = -1; late - early > 1; ) {
      const middle = early + floor((late - early) / 2);
      if (this.arrivedBy(middle) >= need) late = middle;
      else early = middle;
    }
    this.size = 0;
    return late;
  }

  private arrivedBy(cycle: f64): f64 {
    const series = this.series;
    let arrived: f64 = 0;
    for (let at = 0; at < this.size; at += FIELDS) {
      const times = roundDown(cycle - series[at + FIRST], series[at + EVERY]) / series[at + EVERY] + 1;
      arrived += series[at + AMOUNT] * lesser(series[at + TIMES], greater(0, times));
    }
    spend(this.size / 2);
    return arrived;
  }
}
