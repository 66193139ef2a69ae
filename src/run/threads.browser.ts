import type { Platform } from "./messages.js";

/** One lane only: starting a Web Worker from inside a library takes bundler settings. */
export const platform: Platform = {
  laneCount: () => 1,

  startThread: () => Promise.reject(new Error("no threads in a browser")),

  // A timer would be slowed to 4 ms, and to a second in a hidden tab.
  pause: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
};
