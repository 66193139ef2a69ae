import { fstatSync } from "node:fs";
import type { Goal, Progress } from "../index.js";
import type { Deadline } from "./deadline.js";
import { STDERR } from "./descriptors.js";
import { percent, rankText } from "./figures.js";
import { printable } from "./terminal.js";

/** A shorter run is over before anyone could read the line. */
const SHOWN_AFTER_SECONDS = 0.5;

const ERASE = "\r\x1b[K";

/** One line on standard error that is rewritten as the search goes, if that is a terminal. */
export class ProgressLine {
  private visible = false;

  constructor(
    private readonly goals: Goal[],
    private readonly deadline: Deadline,
    private readonly label?: string,
  ) {}

  show({ best, bound, gap }: Progress): void {
    const { elapsed, left } = this.deadline;
    if (elapsed < SHOWN_AFTER_SECONDS || !onTerminal()) return;
    const parts = [
      ...(this.label === undefined ? [] : [this.label]),
      left === Infinity ? `${elapsed.toFixed(1)} s` : `${left.toFixed(1)} s left`,
      `gap ${gap === null ? "unknown" : percent(gap)}`,
      `best ${best ? rankText(this.goals, best) : "none yet"}`,
      `bound ${rankText(this.goals, bound) || "none yet"}`,
    ];
    // A line that wraps could not be erased, so wrapping is off while it is written.
    process.stderr.write(`${ERASE}\x1b[?7l${printable(parts.join(" | "))}\x1b[?7h`);
    this.visible = true;
  }

  clear(): void {
    if (this.visible) process.stderr.write(ERASE);
    this.visible = false;
  }
}

function onTerminal(): boolean {
  return process.env.TERM !== "dumb" && fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY;
}
