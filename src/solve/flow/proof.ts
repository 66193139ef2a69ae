import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";
import { BATCH } from "../../run/batches.js";
import { until } from "../../run/interleave.js";
import type { SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { ExactSearch, MAX_EXACT_PROCESSES } from "../../wasm/exact-search.js";
import { Replayer } from "../../wasm/replay.js";
import { settledGoals } from "./count-bounds.js";

/** A search as deep as this either has almost no choices, and ends soon, or does not end. */
const MANY_ENTRIES = 150;
const PATIENCE = 30 * SLICE;

/** A process with no needs has no largest batch to count down from. */
export function suitsProof({ delays, needs }: Problem): boolean {
  const hasNeeds = (_: number, process: number): boolean =>
    needs.offsets[process + 1] > needs.offsets[process];
  return delays.length <= MAX_EXACT_PROCESSES && delays.every(hasNeeds);
}

/** Searches exhaustively for better goals, and then for an earlier end. */
export function* proofSearch(context: SearchContext): Steps {
  const isHopeless = (work: number): boolean => {
    const entries = (context.best()?.batches.length ?? 0) / BATCH;
    return entries > MANY_ENTRIES && work > PATIENCE;
  };
  yield* until(isHopeless, askInTurn(context));
}

function* askInTurn(context: SearchContext): Steps {
  const { problem } = context;
  const search = new ExactSearch(problem, structureOf(problem).leads);
  const replayer = new Replayer(problem);
  let posed: Question | undefined;
  for (;;) {
    const question = nextQuestion(context);
    if (question.end !== posed?.end || question.isAboutEnd !== posed.isAboutEnd) search.begin(question.end);
    posed = question;
    const pause = yield* search.advance(question.target);
    if (pause === "refuted") context.prove(question.bound);
    if (pause === "found") {
      const candidate = replayer.tidy(search.batches);
      // The search knows nothing of a limit on launches, so what it refutes next would mean nothing.
      if (!candidate) return;
      context.offer(candidate);
      yield replayer.takeWork();
    }
    if (pause === "gaveUp" || (pause === "refuted" && question.isAboutEnd)) return;
  }
}

/** Is there a schedule that ends by `end` with goals above `target`? */
interface Question {
  end: number;
  target: number[];
  /** What holds if there is none. */
  bound: number[];
  isAboutEnd: boolean;
}

function nextQuestion(context: SearchContext): Question {
  const { horizon } = context.problem;
  const score = context.best()?.score;
  if (!score) return { end: horizon, target: [], bound: [Infinity], isAboutEnd: true };
  const goals = score.slice(0, -1);
  const target = goals.map((value) => -value);
  if (!settledGoals(context)) return { end: horizon, target, bound: [...goals, 0], isAboutEnd: false };
  // To rank above the goals with one less of the last is to equal them.
  if (target.length > 0) target[target.length - 1]--;
  return { end: score[goals.length] - 1, target, bound: [...score], isAboutEnd: true };
}
