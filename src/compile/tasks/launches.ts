// Names every launch that a schedule may hold as a task.

import type { Process } from "../../model/model.js";
import { each, type Steps } from "../../run/steps.js";
import { addTo, sumOf } from "../lists.js";
import type { Recipe } from "../recipes.js";
import { capByDemand } from "./demand.js";
import { Contradiction, type Draft, type DraftTask, Unnameable } from "./draft.js";
import { ledgerOf, type Runs } from "./ledger.js";
import { type Mentions, mentionsOf } from "./mentions.js";
import { ModeLister } from "./modes.js";
import { capBySupply, capByTime } from "./supply.js";

/** Launches after a process's first: so many that must run, and so many that may. */
const MOST_REQUIRED = 200_000;
const MOST_OPTIONAL = 1000;
/** Where more may run, a search does better with only so many. */
const GUESSED_OPTIONAL = 300;

/** False when launches were left out that some best schedule might need, which `mayGuess` allows. */
export function* nameLaunches(draft: Draft, recipes: readonly Recipe[], mayGuess: boolean): Steps<boolean> {
  const { model } = draft;
  const ledger = yield* ledgerOf(model, recipes);
  const mentions = mentionsOf(model);
  yield* capByTime(model, ledger, draft.horizon);
  yield* capBySupply(ledger);
  let isExhaustive = true;
  if (ledger.runs.some(({ least, most }) => most > Math.max(1, least))) {
    isExhaustive = yield* capByDemand(model, ledger, mentions);
    if (isExhaustive) yield* capBySupply(ledger);
  }
  if (isExhaustive && ledger.runs.some(({ least, most }) => least > most)) throw new Contradiction();
  refuseTooMany(ledger.runs, mayGuess);
  if (sumOf(ledger.runs, spareRuns) > MOST_OPTIONAL) {
    ration(ledger.runs);
    isExhaustive = false;
  }
  const lister = new ModeLister(model);
  yield* each(ledger.runs, (runs) => {
    const team = runs.rivals?.every((rival) => canShare(rival, runs.rivals as Runs[], mentions))
      ? runs.rivals
      : [runs];
    if (team[0] === runs) addTasks(draft, team, lister);
  });
  return isExhaustive;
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

/** Shares out the spare launches evenly. */
function ration(all: Runs[]): void {
  const wanting = all.filter((runs) => spareRuns(runs) > 0).sort((a, b) => spareRuns(a) - spareRuns(b) || 0);
  let left = GUESSED_OPTIONAL;
  wanting.forEach((runs, rank) => {
    const granted = Math.min(spareRuns(runs), Math.max(1, Math.floor(left / (wanting.length - rank))));
    runs.most = Math.max(1, runs.least) + granted;
    left -= granted;
  });
}

/** Rivals become the modes of one task when only their recipes tell them apart. */
function canShare({ process, least }: Runs, [first]: Runs[], { named }: Mentions): boolean {
  return least === 0 && !named.has(process.name) && timesOf(process) === timesOf(first.process);
}

function timesOf({ earliestStart, latestEnd, fixedStart, due, family }: Process): string {
  const isPlain = (earliestStart ?? latestEnd ?? fixedStart ?? due ?? family) === undefined;
  return isPlain ? "" : JSON.stringify([earliestStart, latestEnd, fixedStart, due, family]);
}

function addTasks(draft: Draft, team: Runs[], lister: ModeLister): void {
  const [{ process, least, most }] = team;
  const count = team.length > 1 ? 1 : Math.max(least, most);
  if (!draft.families.has(process.family)) draft.families.set(process.family, draft.families.size);
  let twin: DraftTask | undefined;
  for (let launch = 0; launch < count; launch++) {
    if (launch === least) twin = undefined;
    const modes = lister.modesOf(team.filter((runs) => runs.most > 0));
    const task: DraftTask = { process, isOptional: launch >= least, twin, modes, index: draft.tasks.length };
    draft.tasks.push(task);
    addTo(draft.tasksOf, process.name, task);
    for (const mode of modes) {
      for (const { stock, takes, gives } of mode.recipe.flows)
        addTo(draft.postings, stock, { task, mode, takes, gives });
    }
    twin = task;
  }
}
