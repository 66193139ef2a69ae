import type { CheckJob, Reply, SolveJob } from "./messages.js";

const LAST_REPLIES: Reply["kind"][] = ["solved", "checked", "failed"];

/** Runs one job at a time, each in a worker of its own, so that a new job can drop the last. */
export class Runner {
  private worker?: Worker;

  start(job: SolveJob | CheckJob, onReply: (reply: Reply) => void): void {
    this.cancel();
    this.worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const receive = (reply: Reply): void => {
      if (LAST_REPLIES.includes(reply.kind)) this.cancel();
      onReply(reply);
    };
    this.worker.onmessage = ({ data }) => receive(data);
    this.worker.onerror = ({ message = "the worker did not load" }) =>
      receive({ kind: "failed", problem: { message } });
    this.worker.postMessage(job);
  }

  /** Asks a search for its best so far. */
  stop(): void {
    this.worker?.postMessage({ kind: "stop" });
  }

  cancel(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
