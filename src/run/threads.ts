import { availableParallelism } from "node:os";
import type { Platform } from "./messages.js";

export const platform: Platform = {
  laneCount: (wanted) => wanted ?? availableParallelism(),

  async startThread(assignment, { onMessage, onEnd }) {
    const { Worker } = await import("node:worker_threads");
    // The caller's flags, such as --input-type or a loader, are not meant for this script.
    const worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData: assignment,
      execArgv: [],
    });
    worker.on("message", onMessage).on("error", onEnd).on("messageerror", onEnd);
    worker.on("exit", () => onEnd());
    return {
      send: (report) => worker.postMessage(report),
      stop: () => void worker.terminate(),
    };
  },

  pause: () => new Promise((resolve) => setImmediate(resolve)),
};
