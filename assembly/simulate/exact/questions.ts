// Asks the exact search for better goals than the incumbent's, and then for an earlier end.

import { next } from "../../common/script";
import { areGoalsProven, hasIncumbent, incumbent, offerTidyDraft, proveLevel } from "../incumbent";
import { goals, processes, userHorizon } from "../network";
import { isDraftValid, tidyDraft } from "../tidy";
import { beginExact, Pause, searchExactly, target } from "./search";

/** The latest end in the question that is being answered, and whether it is about the end. */
let posedEnd = NaN;
let isAboutEnd = false;

/** A state's sleeping processes are the bits of one word, and a process with no needs has no largest batch. */
function suitsExactSearch(): bool {
  for (let i = 0; i < processes.length; i++) if (!processes[i].needs) return false;
  return processes.length <= 64;
}

export function proveExactly(): void {
  if (!suitsExactSearch()) return;
  pose();
  const pause = searchExactly();
  if (pause === Pause.OutOfWork) next(proveExactly);
  else if (pause === Pause.Found) next(tidyDraft, offerTidyDraft, goOnIfValid);
  else if (pause === Pause.Refuted) conclude();
}

function pose(): void {
  const asksEnd = areGoalsProven();
  const end = asksEnd ? min(userHorizon, incumbent.score[goals.length] - 1) : userHorizon;
  if (end !== posedEnd || asksEnd !== isAboutEnd) beginExact(end);
  posedEnd = end;
  isAboutEnd = asksEnd;
  for (let level = 0; level < goals.length; level++) target[level] = <i64>-incumbent.score[level];
  // To rank above the goals with one less of the last is to equal them.
  if (isAboutEnd && goals.length > 0) target[goals.length - 1]--;
}

/** The search knows nothing of a limit on launches, so what it refutes after breaking one would mean nothing. */
function goOnIfValid(): void {
  if (isDraftValid) next(proveExactly);
}

function conclude(): void {
  if (!hasIncumbent()) proveLevel(0, Infinity);
  else proveLevel(goals.length, isAboutEnd ? incumbent.score[goals.length] : 0);
  if (!isAboutEnd) next(proveExactly);
}
