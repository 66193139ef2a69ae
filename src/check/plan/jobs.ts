import { addAmounts, type Model, type Process } from "../../model/model.js";
import type { Mode, Resource, Use } from "../../model/plan.js";
import type { Launch } from "../../model/result.js";
import { type Cause, unknownProcess } from "../faults.js";
import { WorkingTime } from "./working-time.js";

/** What a launch does, with its mode and its picks worked in. */
export interface Job {
  process: Process;
  delay: number;
  /** The most cycles that it may be given. */
  maxDelay: number;
  /** By stock. */
  moves: Map<string, { takes: number; gives: number }>;
  cost: number;
  /** The units that one launch holds, by resource. */
  picks: Map<string, number>;
  /** If it pauses: the time in which all that it holds works. */
  pausesIn: WorkingTime | undefined;
}

/** Among more jobs of one process, looking for an equal one costs more than making it. */
const MOST_SHARED = 32;
const NONE: string[] = [];

/** The fault of breaking the rule that has this field name or `kind` in the model. */
export function broken(rule: string, detail: string): Cause {
  return { reason: `${rule} broken`, detail };
}

/** The jobs of a model's launches. Launches that make the same choices share one. */
export class Jobs {
  private readonly processes: Map<string, Process>;
  private readonly resources: Map<string, Resource>;
  private readonly known = new Map<string, { launch: Launch; job: Job }[]>();
  private readonly times = new Map<string, WorkingTime>();

  constructor({ processes, resources = [] }: Model) {
    this.processes = new Map(processes.map((process) => [process.name, process]));
    this.resources = new Map(resources.map((resource) => [resource.name, resource]));
  }

  /** An entry's job, or a way to say why it has none. A choice with one option may be left unsaid. */
  of(launch: Launch): Job | (() => Cause) {
    const seen = this.known.get(launch.process);
    for (const other of seen ?? []) if (choosesAlike(launch, other.launch)) return other.job;
    const process = this.processes.get(launch.process) ?? this.processes.get(launch.process.normalize());
    if (!process) return () => unknownProcess(launch.process, [...this.processes.keys()]);
    const job = this.make(process, launch);
    if ("reason" in job) return () => job;
    if (!seen) this.known.set(launch.process, [{ launch, job }]);
    else if (seen.length < MOST_SHARED) seen.push({ launch, job });
    return job;
  }

  /** The time in which all of these resources work. */
  workingTime(names: string[]): WorkingTime {
    const key = names.join(";");
    const time =
      this.times.get(key) ?? new WorkingTime(names.map((name) => this.resources.get(name) as Resource));
    this.times.set(key, time);
    return time;
  }

  private make(process: Process, launch: Launch): Job | Cause {
    const mode = modeOf(process, launch.mode);
    if ("reason" in mode) return mode;
    const picks = picksOf([...(process.uses ?? []), ...(mode.uses ?? [])], launch.resources ?? []);
    if ("reason" in picks) return picks;
    const { delay = process.delay, maxDelay = process.maxDelay ?? delay } = mode;
    return {
      process,
      delay,
      maxDelay: maxDelay === "none" ? Infinity : maxDelay,
      moves: movesOf(process, mode),
      cost: (process.cost ?? 0) + (mode.cost ?? 0),
      picks,
      pausesIn: process.pauses
        ? this.workingTime([...picks.keys()].filter((name) => picks.get(name)))
        : undefined,
    };
  }
}

function choosesAlike({ mode, resources = NONE }: Launch, other: Launch): boolean {
  const picked = other.resources ?? NONE;
  return (
    mode === other.mode &&
    resources.length === picked.length &&
    resources.every((name, at) => name === picked[at])
  );
}

function movesOf({ needs, results }: Process, mode: Partial<Mode>): Job["moves"] {
  const moves: Job["moves"] = new Map();
  for (const { stock, quantity } of addAmounts(needs, mode.needs))
    moves.set(stock, { takes: quantity, gives: 0 });
  for (const { stock, quantity } of addAmounts(results, mode.results))
    moves.set(stock, { takes: moves.get(stock)?.takes ?? 0, gives: quantity });
  return moves;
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
