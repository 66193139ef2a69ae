/** The time allowed for a run, counted from its creation. */
export class Deadline {
  private readonly start = process.uptime();

  /** `seconds` is Infinity when there is no limit. */
  constructor(readonly seconds: number) {}

  get elapsed(): number {
    return process.uptime() - this.start;
  }

  get left(): number {
    return Math.max(0, this.seconds - this.elapsed);
  }
}

/** A work budget without seconds has no deadline, so that it is repeatable. */
export function secondsAllowed({ seconds, work }: { seconds?: number; work?: number }): number {
  return seconds ?? (work === undefined ? 1 : Infinity);
}
