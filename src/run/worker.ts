// A worker thread's script: runs one lane until it ends or the thread is stopped.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Lane } from "./lane.js";
import type { Assignment, WorkerMessage } from "./messages.js";
import { portfolioFor } from "./portfolio.js";
import { SLICE } from "./steps.js";

/** A large schedule is costly to copy, so findings are sent less often the larger they are. */
const WORK_PER_NUMBER_SENT = 20;

const port = parentPort as MessagePort;
const post = (message: WorkerMessage): void => port.postMessage(message);
const { brief, setup, known } = workerData as Assignment;

const lane = new Lane(await portfolioFor(brief), setup, {
  report: (report) => post({ kind: "report", report }),
  warn: (message) => post({ kind: "warning", message }),
});
port.on("message", (report) => lane.receive(report));
lane.standing.absorb(known);

let sent = { best: lane.standing.best, bound: lane.standing.bound };
let nextSending = 0;
for (const step of lane.search()) {
  const { best, bound } = lane.standing;
  const isWaiting = typeof step !== "number";
  if ((best !== sent.best || bound !== sent.bound) && (isWaiting || lane.work >= nextSending)) {
    sent = { best, bound };
    post({ kind: "findings", findings: { ...sent, fault: lane.standing.fault } });
    nextSending = lane.work + SLICE + WORK_PER_NUMBER_SENT * (best?.batches.length ?? 0);
  }
  if (isWaiting) await step;
}
