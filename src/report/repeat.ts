/** Something that happens `times` times from `cycle` on, `every` cycles apart. */
export interface Repeat {
  cycle: number;
  every: number;
  times: number;
}

/** How often it has happened by `cycle`, that cycle included. */
export function timesBy(repeat: Repeat, cycle: number): number {
  return Math.max(0, Math.min(repeat.times, Math.floor((cycle - repeat.cycle) / repeat.every) + 1));
}

export function cycleOf(repeat: Repeat, index: number): number {
  return repeat.cycle + index * repeat.every;
}

/** The index of the first of `sorted` that is at least `value`; its length when there is none. */
export function firstAtLeast(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
