/** A point in a schedule. Within a cycle the lower rank comes first; a launch's rank is its entry's position. */
export interface Moment {
  cycle: number;
  rank: number;
}

/** Something that happens at `cycle`, and `times` times in all, `every` cycles apart. */
export interface Train extends Moment {
  every: number;
  times: number;
}

export function isBefore(a: Moment, b: Moment): boolean {
  return a.cycle < b.cycle || (a.cycle === b.cycle && a.rank < b.rank);
}

export function lastOf({ cycle, every, times }: Train): number {
  return cycle + every * (times - 1);
}

/** How often the train happens up to and including cycle `last`. */
export function timesBy({ cycle, every, times }: Train, last: number): number {
  if (cycle > last) return 0;
  return times === 1 ? 1 : Math.min(times, Math.floor((last - cycle) / every) + 1);
}

export function timesBefore(train: Train, moment: Moment): number {
  return timesBy(train, train.rank < moment.rank ? moment.cycle : moment.cycle - 1);
}

/** What happens of the trains before `moment`. */
export function cutBefore<T extends Train>(trains: readonly T[], moment: Moment): T[] {
  const kept: T[] = [];
  for (const train of trains) {
    const times = timesBefore(train, moment);
    if (times > 0) kept.push(times < train.times ? { ...train, times } : train);
  }
  return kept;
}
