import { platform } from "#threads";
import type { Steps } from "./steps.js";

/** How long the thread is held before timers, input and messages get a turn. */
const HOLD_MS = 8;
/** How often a run that is waiting for something asks whether to stop. */
const POLL_MS = 4;

/** Runs `steps` to their value, or gives undefined as soon as `shouldStop`, which is told each step's work. */
export async function drive<Value>(
  steps: Steps<Value>,
  shouldStop: (work: number) => boolean,
): Promise<Value | undefined> {
  let heldSince = performance.now();
  try {
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
      if (typeof value !== "number" && !(await waitUnless(value, shouldStop))) return undefined;
      // Before asking, so that a signal which came during this step does not wait for another.
      if (performance.now() - heldSince >= HOLD_MS) {
        await platform.pause();
        heldSince = performance.now();
      }
      if (typeof value === "number" && shouldStop(value)) return undefined;
    }
  } finally {
    steps.return(undefined as Value);
  }
}

/** Whether the promise was fulfilled before it was time to stop. */
async function waitUnless(
  promise: Promise<unknown>,
  shouldStop: (work: number) => boolean,
): Promise<boolean> {
  const fulfilled = promise.then(() => true);
  for (;;) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const polled = new Promise<boolean>((resolve) => {
      timer = setTimeout(resolve, POLL_MS, false);
    });
    if (await Promise.race([fulfilled, polled]).finally(() => clearTimeout(timer))) return true;
    if (shouldStop(0)) return false;
  }
}
