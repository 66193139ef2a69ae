// Searches a plan with its changeovers restated as set-ups, and launches them again in each schedule found.

import type { Machine } from "../../compile/changeovers.js";
import type { Candidate } from "../batches.js";
import type { SearchContext } from "../search.js";
import { batchesOf, type Entry, entriesIn } from "./entries.js";
import type { Setting } from "./setting.js";

type Context = SearchContext<unknown>;

/** The run as the searches of the restated plan see it. `setting` is that of the plan as written. */
export function withoutChangeovers(context: Context, setting: Setting, machines: Machine[]): Context {
  const { recipes, model } = setting;
  const firstMachine = model.resources?.length ?? 0;
  const settingFor = ({ way }: Entry, { settings }: Machine): string | undefined => {
    const needed = settings.get(recipes[way].process);
    return recipes[way].flows.some(({ stock }) => stock === needed) ? needed : undefined;
  };
  const rewritten = (candidate: Candidate, rewrite: (entries: Entry[]) => Entry[]): Candidate => ({
    ...candidate,
    batches: batchesOf(rewrite(entriesIn(candidate.batches, recipes))),
  });

  function launchChangeovers(entries: Entry[]): Entry[] {
    const changeovers: Entry[] = [];
    for (const machine of machines) {
      let current = machine.initial;
      for (const entry of entries) {
        const next = settingFor(entry, machine) ?? current;
        const { ways, delay } = machine.route(current, next);
        let cycle = entry.cycle - delay;
        for (const way of ways) {
          changeovers.push({ cycle, way, count: 1, resources: [] });
          cycle += recipes[way].delay;
        }
        current = next;
      }
    }
    const jobs = entries.map((entry) => ({
      ...entry,
      resources: entry.resources.filter((index) => index < firstMachine),
    }));
    return changeovers.concat(jobs).sort((a, b) => a.cycle - b.cycle);
  }

  function holdMachines(entries: Entry[]): Entry[] {
    return entries
      .filter(({ way }) => !machines.some(({ movers }) => movers.has(recipes[way].process)))
      .map((entry) => {
        const held = machines.flatMap((machine, index) =>
          settingFor(entry, machine) ? firstMachine + index : [],
        );
        return { ...entry, resources: entry.resources.concat(held) };
      });
  }

  let seen: { written?: Candidate; restated?: Candidate } = {};
  return {
    ...context,
    offer: (candidate) => context.offer(rewritten(candidate, launchChangeovers)),
    best() {
      const written = context.best();
      if (written !== seen.written) seen = { written, restated: written && rewritten(written, holdMachines) };
      return seen.restated;
    },
  };
}
