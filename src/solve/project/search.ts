import { compareScores } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { type Project, serialEnd } from "../../wasm/project.js";
import { Replayer } from "../../wasm/replay.js";
import { earliestEnd } from "./bounds.js";
import { SKIP } from "./ledger.js";
import { isProvable, Prover } from "./prover.js";
import type { Recognised } from "./recognise.js";
import { toBatches } from "./schedule.js";
import { type Report, Shortener } from "./shorten.js";

/** Most easy projects meet their first bound within so many steps, and need no prover. */
const STEPS_BEFORE_PROOF = 4;
/** With more tasks than this, a proof is ever less likely and gets ever less work. */
const EASY_TASKS = 64;
/** One step places at least so many tasks. */
const TASKS_A_STEP = 500;

/**
 * Ends once the best schedule is proven, or it is proven that no schedule reaches the goals.
 * `proofShare` is the prover's work for each step of the shortener's.
 */
export function* searchProject(
  context: SearchContext,
  { project, goals }: Recognised,
  proofShare: number,
): Steps {
  const goalLevels = goals.map((quantity) => -quantity);
  const shortener = yield* Shortener.start(context, project, reporter(context, project, goalLevels));
  const latest = Math.min(context.problem.horizon, serialEnd(project));
  // A first schedule comes before any bound, unless budgets or storage make it hard to find.
  for (let tasks = 0; tasks < project.tasks.length && shortener.end === Infinity; tasks += TASKS_A_STEP) {
    yield* shortener.step();
  }
  let earliest = yield* earliestEnd(project);
  context.prove([...goalLevels, earliest]);
  const isReachable = (): boolean => compareScores(context.bound(), [...goalLevels, latest]) <= 0;
  const proofWork = SLICE * proofShare * Math.min(1, (EASY_TASKS / project.tasks.length) ** 2);
  let prover: Prover | undefined;
  for (let steps = 1; earliest < shortener.end && isReachable(); steps++) {
    if (steps === STEPS_BEFORE_PROOF && proofShare > 0 && isProvable(project)) {
      prover = new Prover(project, shortener, earliest, latest);
    }
    if (prover && !prover.isStuck) {
      yield* prover.step(proofWork);
      if (prover.earliestEnd > earliest) context.prove([...goalLevels, prover.earliestEnd]);
      earliest = Math.max(earliest, prover.earliestEnd);
    }
    yield* shortener.step();
  }
}

function reporter(context: SearchContext, project: Project, goalLevels: number[]): Report {
  const { problem } = context;
  const isEachRequired = project.tasks.every(({ modes }) => modes.at(-1)?.process !== SKIP);
  let replayer: Replayer | undefined;
  return (schedule, end) => {
    const batches = toBatches(project, schedule, problem.horizon);
    if (isEachRequired && end <= problem.horizon) {
      context.offer({ batches, score: [...goalLevels, end] });
      return;
    }
    replayer ??= new Replayer(problem);
    const candidate = replayer.tidy(batches);
    if (candidate) context.offer(candidate);
  };
}
