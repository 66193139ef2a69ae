import type { SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import type { Plan } from "../../wasm/plan.js";
import { loadEngine } from "../../wasm/plan-engine.js";
import { sumOf } from "./queries.js";

/** With more launches than this to place, a search of every schedule would never end. */
const MAX_LAUNCHES = 4096;

type Referee = Pick<SearchContext<unknown>, "best" | "bound" | "offer" | "prove">;

/** Searches every schedule, with ever more launches, and proves the best on the first `ranks` objectives. */
export function* exhaust(plan: Plan, ranks: number, referee: Referee): Steps {
  const required = sumOf(plan.order, (task) => plan.tasks[task].least);
  if (required > MAX_LAUNCHES) return;
  const engine = yield* loadEngine(plan);
  for (let launches = required + 12; launches <= 2 * MAX_LAUNCHES; launches *= 2) {
    engine.narrow(referee.best()?.score, referee.bound());
    engine.beginExact(launches, ranks);
    for (let isGoing = true; isGoing; ) {
      isGoing = engine.exhaust(SLICE);
      const record = engine.takeRecord();
      if (record) referee.offer(record);
      yield engine.takeWork() + 200;
      engine.narrow(referee.best()?.score, referee.bound());
    }
    if (engine.isComplete) return referee.prove(referee.best()?.score.slice(0, ranks) ?? [Infinity]);
  }
}
