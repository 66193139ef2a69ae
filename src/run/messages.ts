// What passes between the caller's thread and a worker.

import type { Brief } from "./job.js";
import type { LaneSetup, Report } from "./lane.js";
import type { Findings } from "./standing.js";

export interface Assignment {
  brief: Brief;
  setup: LaneSetup;
  known: Findings;
}

export type WorkerMessage =
  | { kind: "report"; report: Report }
  /** Sent as things are found. It reaches the result, but no search. */
  | { kind: "findings"; findings: Findings }
  | { kind: "warning"; message: string }
  /** The worker cannot go on. */
  | { kind: "failure"; message: string };

export interface Thread {
  send(report: Report): void;
  stop(): void;
}

export interface ThreadListener {
  onMessage(message: WorkerMessage): void;
  /** The thread has ended, by `error` if there is one. */
  onEnd(error?: unknown): void;
}

/** What differs between Node and a browser. */
export interface Platform {
  /** How many lanes to use when the caller asks for `wanted`, or leaves it open. */
  laneCount(wanted: number | undefined): number;
  startThread(assignment: Assignment, listener: ThreadListener): Promise<Thread>;
  /** Lets timers, input and messages be handled. */
  pause(): Promise<void>;
}
