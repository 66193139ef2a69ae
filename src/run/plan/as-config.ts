// Gives a plan that a config can state the engines for configs, such as that for growth.

import { CONFIG_RULES, configOf } from "../../compile/flows/of-plan.js";
import { firstUnsupported } from "../../compile/rules-used.js";
import { goalStocks } from "../../model/model.js";
import type { Candidate } from "../batches.js";
import { prepareClassic } from "../flows/prepare.js";
import { interleave } from "../interleave.js";
import type { SearchContext } from "../search.js";
import { Standing } from "../standing.js";
import type { Steps } from "../steps.js";
import type { Entry } from "./entries.js";
import { candidateOf } from "./scoring.js";
import type { Setting } from "./setting.js";

/** To name an entry and score it as a plan's. */
const ENTRY_WORK = 500;

export function* configSearch(
  setting: Setting,
  rules: Map<string, string>,
  context: SearchContext<unknown>,
): Steps {
  const { model, recipes } = setting;
  const config = firstUnsupported(rules, CONFIG_RULES) ? undefined : configOf(model, recipes);
  if (!config) return;
  const { job, known } = yield* prepareClassic(config, setting, [], () => false);
  const standing = new Standing(job.levels);
  for (const findings of known) standing.absorb(findings);
  if (standing.isUnbounded) return;
  const numbers = new Map(model.resources?.map(({ name }, index) => [name, index]));
  const picks = recipes.map(({ uses }) =>
    uses.flatMap(({ from }) => from.map((name) => numbers.get(name) as number)),
  );
  const stocks = goalStocks(config);
  const hasEveryGoal = config.goals.length === model.goals.length;
  let passed: Candidate | undefined;
  function* passOn(): Steps {
    const { goals, end } = job.bound(standing.bound);
    const bound = stocks.map((name) => -(goals[name] ?? Infinity));
    if (!job.isEndless) context.prove(hasEveryGoal ? [...bound, end ?? -Infinity] : bound);
    if (standing.best === passed) return;
    passed = standing.best;
    const entries = job
      .decode(passed)
      .launches.map(
        ({ process, ...timing }): Entry => ({ ...timing, way: +process, resources: picks[+process] }),
      );
    yield ENTRY_WORK * entries.length;
    context.offer(candidateOf(setting, entries));
  }
  for (const step of interleave(
    job.searches(context.lane, context.lanes),
    standing.contextFor(job.problem, context),
  )) {
    yield step;
    yield* passOn();
    if (standing.isSettled) return;
  }
  yield* passOn();
}
