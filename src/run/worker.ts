// A worker's script, the same in Node and in a browser: runs one lane until it ends or the thread is stopped.

import { classicPortfolio } from "./flows/searches.js";
import type { Brief, Portfolio } from "./job.js";
import { describe, Lane, type Report } from "./lane.js";
import type { Assignment, WorkerMessage } from "./messages.js";
import { complete, SLICE } from "./steps.js";

/** A large schedule is costly to copy, so findings are sent less often the larger they are. */
const WORK_PER_NUMBER_SENT = 20;

/** Node's `parentPort`, or a Web Worker's `self`. The first message is the assignment, and the rest are reports. */
interface Port {
  onmessage(event: MessageEvent): void;
  postMessage(message: WorkerMessage): void;
}

export function serve(port: Port): void {
  port.onmessage = ({ data }) => {
    // A browser does not tell a worker's owner of a rejected promise.
    work(data, port).catch((error) => port.postMessage({ kind: "failure", message: describe(error) }));
  };
}

async function work({ brief, setup, known }: Assignment, port: Port): Promise<void> {
  const early: Report[] = [];
  port.onmessage = ({ data }) => early.push(data);
  const lane = new Lane(await portfolioFor(brief), setup, {
    report: (report) => port.postMessage({ kind: "report", report }),
    warn: (message) => port.postMessage({ kind: "warning", message }),
  });
  for (const report of early.splice(0)) lane.receive(report);
  port.onmessage = ({ data }) => lane.receive(data);
  lane.standing.absorb(known);
  await search(lane, port);
}

async function portfolioFor(brief: Brief): Promise<Portfolio> {
  if (brief.kind === "classic") return classicPortfolio(brief.problem);
  const { preparePlan } = await import("./plan/prepare.js");
  return (await complete(preparePlan(brief.model, brief.limits))).job;
}

async function search(lane: Lane, port: Port): Promise<void> {
  let sent = { best: lane.standing.best, bound: lane.standing.bound };
  let nextSending = 0;
  for (const step of lane.search()) {
    const { best, bound } = lane.standing;
    const isWaiting = typeof step !== "number";
    if ((best !== sent.best || bound !== sent.bound) && (isWaiting || lane.work >= nextSending)) {
      sent = { best, bound };
      port.postMessage({ kind: "findings", findings: { ...sent, fault: lane.standing.fault } });
      nextSending = lane.work + SLICE + WORK_PER_NUMBER_SENT * (best?.batches.length ?? 0);
    }
    if (isWaiting) await step;
  }
}
