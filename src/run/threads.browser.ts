import type { Platform, ThreadListener } from "./messages.js";

const REFUSED = "the page refused it (a Content Security Policy has to allow worker-src blob:)";

let scriptAddress: string | undefined;

/** A blob has the page's origin, wherever the library came from. */
async function openWorker({ onMessage, onEnd }: ThreadListener): Promise<Worker> {
  const { script } = await import("./generated/worker.js");
  scriptAddress ??= URL.createObjectURL(
    new Blob([script, "worker.serve(self);"], { type: "text/javascript" }),
  );
  const worker = new Worker(scriptAddress);
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = () => onEnd("its message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    onEnd(event.message || REFUSED);
  };
  return worker;
}

export const platform: Platform = {
  laneCount: (wanted) => (typeof Worker === "undefined" ? 1 : (wanted ?? navigator.hardwareConcurrency ?? 1)),

  // The caller's lane searches on while the script is fetched, and messages wait their turn.
  async startThread(assignment, listener) {
    const opening = openWorker(listener);
    const use = (action: (worker: Worker) => void): void => void opening.then(action).catch(listener.onEnd);
    use((worker) => worker.postMessage(assignment));
    return {
      send: (report) => use((worker) => worker.postMessage(report)),
      stop: () => use((worker) => worker.terminate()),
    };
  },

  // A timer would be slowed to 4 ms, and to a second in a hidden tab.
  pause: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
};
