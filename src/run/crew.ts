import { platform } from "#threads";
import type { Brief } from "./job.js";
import { describe, type Lane, type LaneSetup, type Report } from "./lane.js";
import type { Thread, WorkerMessage } from "./messages.js";
import type { Findings } from "./standing.js";

/** Each lane compiles the model for itself, at up to 10 kB a process. */
const MOST_PROCESSES_HELD = 150_000;

/** Unless the caller says how many, one for each core, as far as memory allows. */
export function lanesFor(processCount: number, workers: number | undefined): number {
  const most = workers ?? Math.max(1, Math.floor(MOST_PROCESSES_HELD / processCount));
  return Math.min(most, platform.laneCount(workers));
}

interface CrewListener {
  onFindings(findings: Findings): void;
  onWarning(message: string): void;
}

/** The worker threads of one run. Every report passes through here on its way to the other lanes. */
export class Crew {
  private readonly threads = new Map<number, Thread>();
  private readonly ended = new Set<number>();
  private readonly warnings = new Set<string>();
  /** For a thread that starts after some were made. */
  private readonly early: Report[] = [];
  private isStarting = true;
  private isStopped = false;

  constructor(
    private readonly mainLane: Lane,
    private readonly setup: LaneSetup,
    private readonly listener: CrewListener,
  ) {}

  async start(brief: Brief): Promise<void> {
    const { best, bound } = this.mainLane.standing;
    for (let lane = 1; lane < this.setup.lanes && !this.isStopped; lane++) {
      try {
        const thread = await platform.startThread(
          { brief, setup: { ...this.setup, lane }, known: { best, bound } },
          { onMessage: (message) => this.handle(lane, message), onEnd: (error) => this.lose(lane, error) },
        );
        this.threads.set(lane, thread);
        for (const report of this.early) thread.send(report);
        if (this.isStopped) thread.stop();
      } catch (error) {
        this.lose(lane, error);
      }
    }
    this.isStarting = false;
  }

  /** Goes on as if every worker had ended with nothing found. */
  dismiss(): void {
    for (let lane = 1; lane < this.setup.lanes; lane++) this.lose(lane);
  }

  relay(report: Report): void {
    if (report.isLast) this.ended.add(report.lane);
    if (this.isStarting) this.early.push(report);
    if (report.lane !== 0) this.mainLane.receive(report);
    for (const [lane, thread] of this.threads)
      if (!this.ended.has(lane) && lane !== report.lane) thread.send(report);
  }

  stop(): void {
    this.isStopped = true;
    for (const thread of this.threads.values()) thread.stop();
  }

  private handle(lane: number, message: WorkerMessage): void {
    if (this.isStopped || this.ended.has(lane)) return;
    if (message.kind === "failure") this.lose(lane, message.message);
    else if (message.kind === "warning") this.warn(message.message);
    else this.listener.onFindings(message.kind === "report" ? message.report : message.findings);
    if (message.kind === "report") this.relay(message.report);
  }

  private lose(lane: number, error?: unknown): void {
    if (this.isStopped || this.ended.has(lane)) return;
    if (error) this.warn(`A worker failed and was left out: ${describe(error)}`);
    this.relay({ lane, checkpoint: 0, isLast: true, bound: [] });
  }

  /** What befalls one worker often befalls all, and is said once. */
  private warn(message: string): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    this.listener.onWarning(message);
  }
}
