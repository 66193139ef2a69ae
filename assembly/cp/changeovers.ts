import { Ints, newInts } from "../common/memory";
import { spend } from "../common/work";
import { NONE, Resource, Setups, Task } from "../tasks/form";

/** With more rows, shortest paths take too long, and one detour is assumed to be as good as any. */
const MOST_ROWS_FOR_PATHS = 128;

/** The least time between two tasks on one resource, whatever comes between them. */
export class Changeovers {
  /** Row after row, and then a row for the beginning. */
  private least: Ints = newInts(0);
  /** Whether some detour is quicker than the direct set-up. */
  private hasShortcuts: bool = false;
  private hasDelays: bool = false;
  private hasCosts: bool = false;

  /** `shortest` is by row: the least duration of its tasks here. */
  constructor(
    private resource: Resource,
    shortest: Ints,
  ) {
    const setups = resource.setups;
    if (setups) this.tabulate(setups, shortest);
  }

  private tabulate(setups: Setups, shortest: Ints): void {
    const size = setups.size;
    this.least = newInts((size + 1) * size);
    for (let cell = 0; cell < this.least.length; cell++) this.least[cell] = this.direct(setups, cell);
    if (size <= MOST_ROWS_FOR_PATHS) this.takeShortestPaths(size, shortest);
    else this.takeAnyDetour(shortest);
    for (let cell = 0; cell < this.least.length; cell++) {
      if (this.least[cell] < this.direct(setups, cell)) this.hasShortcuts = true;
    }
    this.hasDelays = setups.delays.some((delay: i32): bool => delay > 0);
    this.hasCosts = setups.costs.some((cost: i64): bool => cost !== 0);
    spend(30 * this.least.length);
  }

  /** Whether it matters which task is directly before which, beyond their order. */
  needsSuccessors(doCostsCount: bool): bool {
    return (
      this.hasShortcuts ||
      (this.hasCosts && doCostsCount) ||
      (this.hasDelays && this.resource.calendar !== NONE)
    );
  }

  leastBetween(before: Task, after: Task): i32 {
    const setups = this.resource.setups;
    if (!setups) return this.resource.gap;
    return this.least[setups.rows[before.family] * setups.size + setups.rows[after.family]];
  }

  /** The earliest start that set-ups allow. */
  leastBefore(task: Task): i32 {
    const setups = this.resource.setups;
    return setups ? this.least[setups.size * setups.size + setups.rows[task.family]] : 0;
  }

  private direct(setups: Setups, cell: i32): i32 {
    if (cell < setups.delays.length) return max(setups.delays[cell], this.resource.gap);
    return setups.delay(setups.initial, cell - setups.delays.length);
  }

  /** Floyd and Warshall's method. */
  private takeShortestPaths(size: i32, shortest: Ints): void {
    const least = this.least;
    for (let via = 0; via < size; via++) {
      for (let before = 0; before <= size; before++) {
        const detour = <i64>least[before * size + via] + shortest[via];
        for (let after = 0; after < size; after++) {
          const cell = before * size + after;
          least[cell] = <i32>min(<i64>least[cell], detour + least[via * size + after]);
        }
      }
    }
    spend(4 * size * size * size);
  }

  private takeAnyDetour(shortest: Ints): void {
    let detour = i32.MAX_VALUE;
    for (let row = 0; row < shortest.length; row++) detour = min(detour, shortest[row]);
    for (let cell = 0; cell < this.least.length; cell++) this.least[cell] = min(this.least[cell], detour);
  }
}
