// Names every launch that a schedule may hold as a task.

import { addTo, appended, sumOf } from "../../model/lists.js";
import type { Process } from "../../model/model.js";
import { each, type Steps } from "../../run/steps.js";
import type { RunCounts } from "../runs/count.js";
import type { Runs } from "../runs/ledger.js";
import type { Mentions } from "../runs/mentions.js";
import { Contradiction, type Draft, type DraftTask, Unnameable } from "./draft.js";
import { ModeLister } from "./modes.js";

/** Launches after a process's first: so many that must run, and so many that may. */
const MOST_REQUIRED = 200_000;
const MOST_OPTIONAL = 1000;
/** Where more may run, a search does better with only so many. */
const GUESSED_OPTIONAL = 300;

/** False when launches were left out that some best schedule might need, which `mayGuess` allows. */
export function* nameLaunches(draft: Draft, counts: RunCounts, mayGuess: boolean): Steps<boolean> {
  const { runs: all, mentions, isExhaustive } = counts;
  if (isExhaustive && all.some(({ least, most }) => least > most)) throw new Contradiction();
  refuseTooMany(all, mayGuess);
  const rations = sumOf(all, spareRuns) > MOST_OPTIONAL ? ration(all) : undefined;
  const lister = new ModeLister(draft.model);
  const teams = new Map<Runs[], boolean>();
  yield* each(all, (runs) => {
    const { rivals, least, most } = runs;
    if (rivals && !teams.has(rivals))
      teams.set(
        rivals,
        rivals.every((rival) => canShare(rival, rivals[0], mentions)),
      );
    if (!rivals || rivals.length === 1 || !teams.get(rivals))
      addTasks(draft, [runs], rations?.get(runs) ?? Math.max(least, most), lister, mentions);
    else if (rivals[0] === runs) addTasks(draft, rivals, 1, lister, mentions);
  });
  return isExhaustive && !rations;
}

function spareRuns({ least, most }: Runs): number {
  return Math.max(0, most - Math.max(1, least));
}

function refuseTooMany(all: Runs[], mayGuess: boolean): void {
  const [limit, measure] =
    mayGuess || sumOf(all, spareRuns) <= MOST_OPTIONAL
      ? [MOST_REQUIRED, ({ least }: Runs): number => Math.max(0, least - 1)]
      : [MOST_OPTIONAL, spareRuns];
  if (sumOf(all, measure) <= limit) return;
  const worst = all.reduce((most, runs) => (measure(runs) > measure(most) ? runs : most));
  throw new Unnameable(
    `processes[${all.indexOf(worst)}].runs`,
    `processes that run over ${limit} times in all`,
  );
}

/** Shares out the spare launches evenly, and gives the launches in all of each process that wants some. */
function ration(all: Runs[]): Map<Runs, number> {
  const wanting = all.filter((runs) => spareRuns(runs) > 0).sort((a, b) => spareRuns(a) - spareRuns(b) || 0);
  let left = GUESSED_OPTIONAL;
  const rations = new Map<Runs, number>();
  wanting.forEach((runs, rank) => {
    const granted = Math.min(spareRuns(runs), Math.max(1, Math.floor(left / (wanting.length - rank))));
    rations.set(runs, Math.max(1, runs.least) + granted);
    left -= granted;
  });
  return rations;
}

/** Rivals become the modes of one task when only their recipes tell them apart. */
function canShare({ process, least }: Runs, first: Runs, { named }: Mentions): boolean {
  return least === 0 && !named.has(process.name) && timesOf(process) === timesOf(first.process);
}

function timesOf({ earliestStart, latestEnd, fixedStart, due, family }: Process): string {
  const isPlain = (earliestStart ?? latestEnd ?? fixedStart ?? due ?? family) === undefined;
  return isPlain ? "" : JSON.stringify([earliestStart, latestEnd, fixedStart, due, family]);
}

function addTasks(draft: Draft, team: Runs[], count: number, lister: ModeLister, { named }: Mentions): void {
  const { postings } = draft;
  const isNamed = named.has(team[0].process.name);
  const [{ process, least }] = team;
  if (!draft.families.has(process.family)) draft.families.set(process.family, draft.families.size);
  let twin: DraftTask | undefined;
  let peer: DraftTask | undefined;
  for (let launch = 0; launch < count; launch++) {
    if (launch === least) [peer, twin] = [twin, undefined];
    const modes = lister.modesOf(team);
    const task: DraftTask = {
      process,
      isOptional: launch >= least,
      twin,
      peer,
      modes,
      index: draft.tasks.length,
    };
    draft.tasks.push(task);
    if (isNamed) addTo(draft.tasksOf, process.name, task);
    for (const mode of modes) {
      for (const { index, takes, gives } of mode.recipe.flows)
        postings[index] = appended(postings[index], { task, mode, takes, gives });
    }
    twin = task;
  }
}
