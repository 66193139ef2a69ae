import { passWork } from "../../compile/flows/amounts.js";
import { compile } from "../../compile/flows/compile.js";
import { presolve } from "../../compile/flows/presolve.js";
import { tirelessProcess } from "../../compile/flows/structure.js";
import { type Model, TIME } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import type { Limits, Prepared } from "../job.js";
import type { Steps } from "../steps.js";
import { ClassicJob } from "./classic-job.js";
import { findRay, planAhead } from "./outlook.js";
import { idleSchedule } from "./repeats.js";

/** Presolves a classic model, and settles whether it is unbounded, endless or neither. */
export function* prepareClassic(
  model: Model,
  { horizon, maxLaunches }: Limits,
  startFrom: readonly Launch[],
  isLate: () => boolean,
): Steps<Prepared> {
  const compiled = yield* compile(model);
  const names = { stocks: compiled.stockNames, processes: model.processes.map(({ name }) => name) };
  const whole = { ...compiled.problem, horizon };
  const presolved = yield* presolve(
    whole,
    startFrom.flatMap(({ cycle, every = 0 }) => [cycle, every]),
  );
  yield passWork(presolved.problem);
  const ray = yield* findRay(presolved.problem);
  const hasGoals = whole.goals.length > 0;
  const { problem, isEndless, known } =
    hasGoals && !ray
      ? yield* planAhead(presolved.problem, maxLaunches, isLate)
      : { problem: presolved.problem, isEndless: false, known: [] };
  if (ray)
    known.push({
      best: { batches: new Float64Array(), score: idleSchedule(problem).score.map(() => -Infinity) },
      bound: [],
    });
  else if (hasGoals) known.push({ best: idleSchedule(problem), bound: [] });
  else if (tirelessProcess(problem) !== undefined) known.push({ bound: [Infinity] });
  const isTimed = model.goals.includes(TIME);
  const job = new ClassicJob({
    names,
    whole,
    presolved: { ...presolved, problem },
    isTimed,
    isEndless,
    ray,
  });
  return { job, brief: { kind: "classic", problem }, known };
}
