// A search that has to stop after every slice cannot keep its place on the call stack. It keeps it here:
// as the actions still to be done. An action that is not finished asks to be done again.

import { sliceIsOver } from "./work";

export type Action = () => void;

const pending: Action[] = [];
let isPaused = false;

/** These are done in this order, before all that was asked for earlier. */
export function next(first: Action, second: Action | null = null, third: Action | null = null): void {
  if (third) pending.push(third);
  if (second) pending.push(second);
  pending.push(first);
}

export function clearScript(): void {
  pending.length = 0;
}

/** Ends the slice after the present action. */
export function pause(): void {
  isPaused = true;
}

/** Goes on to the end of the slice. Returns whether all is done. */
export function runScript(): bool {
  isPaused = false;
  while (pending.length > 0 && !isPaused && !sliceIsOver()) pending.pop()();
  return pending.length === 0;
}
