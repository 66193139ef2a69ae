import { InputError } from "../../model/input-error.js";
import { MAX_ENTRIES } from "../../model/limits.js";
import type { Launch } from "../../model/result.js";
import { parseLaunchLabel } from "../launch-label.js";
import type { LineBlock, LogSink } from "./line-block.js";

/** Gathers the lines of a log as entries. Equal lines in a row become one. It stops where the cycle goes back. */
export class LaunchCollector implements LogSink {
  readonly launches: Launch[] = [];
  /** By entry: its first line. */
  readonly lines: number[] = [];
  /** By label. */
  readonly texts: string[] = [];
  readonly variables = new Map<string, number>();
  lastCycle = 0;
  stepBack: { cycle: number; process: string; line: number } | undefined;
  private readonly labels = new Map<string, number>();
  private readonly parsed: ReturnType<typeof parseLaunchLabel>[] = [];
  private lastLabel = -1;

  constructor(private readonly file: string | undefined) {}

  label(text: string): number {
    if (!this.labels.has(text)) {
      this.labels.set(text, this.texts.push(text) - 1);
      this.parsed.push(parseLaunchLabel(text));
    }
    return this.labels.get(text) as number;
  }

  variable(name: string, value: number): void {
    this.variables.set(name, value);
  }

  take({ cycles, labels, size, firstLine }: LineBlock): boolean {
    for (let at = 0; at < size && !this.stepBack; at++) this.add(cycles[at], labels[at], firstLine + at);
    return !this.stepBack;
  }

  private add(cycle: number, label: number, line: number): void {
    const { launches, file } = this;
    if (cycle < this.lastCycle) {
      this.stepBack = { cycle, process: this.parsed[label].process, line };
    } else if (cycle === this.lastCycle && label === this.lastLabel) {
      launches[launches.length - 1].count++;
    } else if (launches.length < MAX_ENTRIES) {
      launches.push({ cycle, ...this.parsed[label], count: 1 });
      this.lines.push(line);
      this.lastCycle = cycle;
      this.lastLabel = label;
    } else {
      const hint = "give the JSON result instead, which states a repeating pattern once";
      throw new InputError(`the log has more than ${MAX_ENTRIES} different lines to hold`, {
        file,
        line,
        hint,
      });
    }
  }
}
