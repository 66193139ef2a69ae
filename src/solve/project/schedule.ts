import {
  BATCH,
  type Batches,
  COUNT,
  CYCLE,
  EVERY,
  PROCESS,
  TIMES,
  totalLaunches,
} from "../../run/batches.js";
import type { Project } from "../../wasm/project.js";
import type { Placement } from "../../wasm/project-engine.js";
import { SKIP } from "./ledger.js";

/** The launches that end by `horizon`. None of them waits for one that ends later. */
export function toBatches({ tasks }: Project, schedule: readonly Placement[], horizon: number): Batches {
  const batches = new Float64Array(schedule.length * BATCH);
  let at = 0;
  for (const { task, mode, cycle } of schedule) {
    const { process, duration } = tasks[task].modes[mode];
    if (process === SKIP || cycle + duration > horizon) continue;
    if (at > 0 && batches[at - BATCH + CYCLE] === cycle && batches[at - BATCH + PROCESS] === process) {
      batches[at - BATCH + COUNT]++;
    } else {
      batches[at + CYCLE] = cycle;
      batches[at + PROCESS] = process;
      batches[at + COUNT] = batches[at + TIMES] = 1;
      at += BATCH;
    }
  }
  return batches.slice(0, at);
}

/** Undefined unless the launches are the project's tasks, bar those that may be left out. */
export function toSchedule({ tasks }: Project, batches: Batches): Placement[] | undefined {
  if (totalLaunches(batches) > tasks.length) return undefined;
  const open = new Map<number, Placement[]>();
  tasks.forEach(({ modes }, task) => {
    modes.forEach(({ process }, mode) => {
      if (!open.has(process)) open.set(process, []);
      open.get(process)?.push({ task, mode, cycle: 0 });
    });
  });
  const launched: Placement[] = [];
  for (let at = 0; at < batches.length; at += BATCH) {
    for (let launch = 0; launch < batches[at + COUNT] * batches[at + TIMES]; launch++) {
      const placement = open.get(batches[at + PROCESS])?.pop();
      if (!placement) return undefined;
      placement.cycle = batches[at + CYCLE] + Math.floor(launch / batches[at + COUNT]) * batches[at + EVERY];
      launched.push(placement);
    }
  }
  // A task that may be left out is linked to no other by precedence, so it can stand anywhere.
  const isLaunched = new Set(launched.map(({ task }) => task));
  const skipped = (open.get(SKIP) ?? []).filter(({ task }) => !isLaunched.has(task));
  const schedule = skipped.concat(launched).sort((a, b) => a.cycle - b.cycle);
  return schedule.length === tasks.length ? schedule : undefined;
}
