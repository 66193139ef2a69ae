import { usableCores } from "./cores.js";
import type { Platform } from "./messages.js";

export const platform: Platform = {
  laneCount: (wanted) => wanted ?? usableCores(),

  async startThread(assignment, { onMessage, onEnd }) {
    const [{ Worker }, { script }] = await Promise.all([
      import("node:worker_threads"),
      import("./generated/worker.js"),
    ]);
    // The caller's flags, such as --input-type or a loader, are not meant for this script.
    const worker = new Worker(`${script}worker.serve(require("node:worker_threads").parentPort);`, {
      eval: true,
      execArgv: [],
    });
    worker.on("message", onMessage).on("error", onEnd).on("messageerror", onEnd);
    worker.on("exit", () => onEnd());
    const stop = (): void => void worker.terminate();
    try {
      worker.postMessage(assignment);
    } catch (error) {
      stop();
      throw error;
    }
    return { send: (report) => worker.postMessage(report), stop };
  },

  pause: () => new Promise((resolve) => setImmediate(resolve)),
};
