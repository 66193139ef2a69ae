import { InputError } from "../../model/input-error.js";
import type { Launch } from "../../model/result.js";
import { parseLaunchLabel } from "../launch-label.js";

/** The most entries that a log may make when it has to be held whole. */
const MAX_ENTRIES = 2_000_000;

/** Gathers the lines of a log as entries. Equal lines in a row become one. */
export class LaunchCollector {
  readonly launches: Launch[] = [];
  /** By entry: its first line. */
  readonly lines: number[] = [];
  lastCycle = 0;
  private lastLabel = "";

  constructor(private readonly file: string | undefined) {}

  /** Returns false, and adds nothing, when the cycle goes back. */
  add(cycle: number, label: string, line: number): boolean {
    const { launches, file } = this;
    if (cycle < this.lastCycle) return false;
    if (cycle === this.lastCycle && label === this.lastLabel) {
      launches[launches.length - 1].count++;
      return true;
    }
    if (launches.length === MAX_ENTRIES) {
      const hint = "give the JSON result instead, which states a repeating pattern once";
      throw new InputError(`the log has more than ${MAX_ENTRIES} different lines to hold`, {
        file,
        line,
        hint,
      });
    }
    const { process, ...choices } = parseLaunchLabel(label);
    launches.push({ cycle, process, count: 1, ...choices });
    this.lines.push(line);
    this.lastCycle = cycle;
    this.lastLabel = label;
    return true;
  }
}
