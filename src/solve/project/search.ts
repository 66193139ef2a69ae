import { Replayer } from "../../core/replay.js";
import type { SearchContext, Steps } from "../search.js";
import { earliestEnd } from "./bounds.js";
import { SKIP } from "./ledger.js";
import type { Recognised } from "./recognise.js";
import { toBatches } from "./schedule.js";
import { Shortener } from "./shorten.js";

export function* searchProject(context: SearchContext, { project, goals }: Recognised): Steps {
  const { horizon } = context.problem;
  const goalLevels = goals.map((quantity) => -quantity);
  const isEachRequired = project.tasks.every(({ modes }) => modes.at(-1)?.process !== SKIP);
  let replayer: Replayer | undefined;
  const shortener = new Shortener(context, project, (schedule, end) => {
    const batches = toBatches(project, schedule, horizon);
    if (isEachRequired && end <= horizon) return context.offer({ batches, score: [...goalLevels, end] });
    replayer ??= new Replayer(context.problem);
    const candidate = replayer.tidy(batches);
    if (candidate) context.offer(candidate);
  });
  yield* shortener.step();
  const earliest = yield* earliestEnd(project);
  context.prove([...goalLevels, earliest]);
  while (shortener.end > earliest) yield* shortener.step();
}
