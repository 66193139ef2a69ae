import type { Flows } from "./flows.js";

/** Stands among a task's processes when the task may be left out. */
export const SKIP = -1;

/** By task: the processes of which exactly one is launched. */
export type Choices = readonly (readonly number[])[];

/** What one task does to one stock, at least and at most, whichever of its processes is chosen. */
export interface Entry {
  task: number;
  /** How many of the task's processes touch the stock. */
  processes: number;
  leastNeed: number;
  mostNeed: number;
  /** A gain is what a launch gives beyond what it took. */
  leastGain: number;
  mostGain: number;
}

export interface Account {
  entries: Entry[];
  /** The stock never rises above this. */
  supply: number;
}

/** By stock. */
export function ledgerOf(initial: Float64Array, flows: Flows, choices: Choices): Account[] {
  const ledger = Array.from(initial, (supply): Account => ({ entries: [], supply }));
  choices.forEach((processes, task) => {
    for (const process of processes) {
      if (process === SKIP) continue;
      for (const { stock, need, result } of flows[process]) {
        record(ledger[stock].entries, task, need, Math.max(0, result - need));
      }
    }
  });
  for (const account of ledger) {
    for (const entry of account.entries) {
      account.supply += entry.mostGain;
      if (entry.processes < choices[entry.task].length) entry.leastNeed = entry.leastGain = 0;
    }
  }
  return ledger;
}

function record(entries: Entry[], task: number, need: number, gain: number): void {
  const entry = entries.at(-1);
  if (entry?.task !== task) {
    entries.push({ task, processes: 1, leastNeed: need, mostNeed: need, leastGain: gain, mostGain: gain });
    return;
  }
  entry.processes++;
  entry.leastNeed = Math.min(entry.leastNeed, need);
  entry.mostNeed = Math.max(entry.mostNeed, need);
  entry.leastGain = Math.min(entry.leastGain, gain);
  entry.mostGain = Math.max(entry.mostGain, gain);
}
