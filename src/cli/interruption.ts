export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Turns Ctrl-C and its kin into an abort, so that the best schedule so far can still be written. */
export class Interruption {
  private readonly state = { aborted: false };
  /** A run only polls `aborted`, and a real signal takes Node a millisecond to load. */
  readonly signal = this.state as AbortSignal;
  private readonly abort = (): void => {
    this.state.aborted = true;
  };
  private isListening = false;

  /** Until this is called, a signal ends the process at once. */
  listen(): this {
    // Not `once`: a launcher such as npm passes on a signal that the terminal has sent us already.
    if (!this.isListening) for (const name of SIGNALS) process.on(name, this.abort);
    this.isListening = true;
    return this;
  }

  /** Lets signals end the process again. A write to a pipe may block, and then no handler would run. */
  release(): void {
    for (const name of SIGNALS) process.off(name, this.abort);
  }
}
