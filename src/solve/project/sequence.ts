import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { Replayer } from "../../wasm/replay.js";
import { earliestEnd } from "./bounds.js";
import { buildProject } from "./build.js";
import { flowsOf } from "./flows.js";
import { reduceProject } from "./reduce.js";
import { toBatches } from "./schedule.js";
import { Shortener } from "./shorten.js";

/** Shortens the schedule that launches each process `counts` times, with every launch as a task. */
export function* sequenceCounts(context: SearchContext, counts: Float64Array): Steps {
  const { problem } = context;
  const launches: number[][] = [];
  counts.forEach((count, process) => {
    for (let launch = 0; launch < count; launch++) launches.push([process]);
  });
  const project = launches.length > 1 && (yield* buildProject(problem, yield* flowsOf(problem), launches));
  if (!project || !(yield* reduceProject(project))) return;
  const earliest = yield* earliestEnd(project);
  const replayer = new Replayer(problem);
  const shortener = yield* Shortener.start(context, project, (schedule, end) => {
    const candidate = end <= problem.horizon && replayer.tidy(toBatches(project, schedule, end));
    if (candidate) context.offer(candidate);
  });
  while (shortener.end > earliest) yield* shortener.step();
}
