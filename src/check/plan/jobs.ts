import { type Amount, addAmounts, type Model, type Process } from "../../model/model.js";
import type { Mode, Use } from "../../model/plan.js";
import type { Launch } from "../../model/result.js";
import { type Cause, unknownProcess } from "../faults.js";

/** What each launch of one entry does, with its mode and its picks worked in. */
export interface Job {
  count: number;
  process: Process;
  delay: number;
  needs: Amount[];
  results: Amount[];
  cost: number;
  /** The units that one launch holds, by resource. */
  picks: Map<string, number>;
}

/** Gives an entry's job, or why it has none. A choice with one option may be left unsaid. */
export function jobReader(model: Model): (launch: Launch) => Job | Cause {
  const processes = new Map(model.processes.map((process) => [process.name, process]));
  return (launch) => {
    const process = processes.get(launch.process);
    if (!process) return unknownProcess(launch.process, [...processes.keys()]);
    const mode = modeOf(process, launch.mode);
    if ("reason" in mode) return mode;
    const picks = picksOf([...(process.uses ?? []), ...(mode.uses ?? [])], launch.resources ?? []);
    if ("reason" in picks) return picks;
    return {
      count: launch.count,
      process,
      delay: mode.delay ?? process.delay,
      needs: addAmounts(process.needs, mode.needs),
      results: addAmounts(process.results, mode.results),
      cost: (process.cost ?? 0) + (mode.cost ?? 0),
      picks,
    };
  };
}

/** The fault of breaking the rule that has this field name or `kind` in the model. */
export function broken(rule: string, detail: string): Cause {
  return { reason: `${rule} broken`, detail };
}

function modeOf({ name, modes = [] }: Process, taken: string | undefined): Omit<Mode, "name"> | Cause {
  if (taken === undefined && modes.length < 2) return modes[0] ?? {};
  const mode = modes.find((known) => known.name === taken);
  if (mode) return mode;
  if (modes.length === 0) return broken("modes", `${name} has no modes`);
  const names = modes.map((known) => known.name).join(", ");
  return broken("modes", `it takes ${taken ?? "no mode"}, and must take one of ${names}`);
}

function picksOf(uses: Use[], named: string[]): Map<string, number> | Cause {
  const left = new Set(named);
  if (left.size < named.length) return broken("uses", "it names a resource twice");
  const picks = new Map<string, number>();
  for (const { from, count = 1, units = 1 } of uses) {
    const picked = from.filter((name) => left.delete(name) || count === from.length);
    if (picked.length !== count) {
      return broken("uses", `it picks ${picked.length} of ${from.join(", ")}, and must pick ${count}`);
    }
    for (const name of picked) picks.set(name, units);
  }
  const [stray] = left;
  return stray === undefined ? picks : broken("uses", `it has no use for ${stray}`);
}
