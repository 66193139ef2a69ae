// Searches a model through the tasks form.

import { type Compiled, compileTasks, type Request } from "../../compile/tasks/compile.js";
import { Unnameable } from "../../compile/tasks/draft.js";
import { interleave, until } from "../interleave.js";
import { compareScores } from "../score.js";
import type { SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import { Exchange, type Mend } from "./exchange.js";
import { engineSearches } from "./portfolio.js";

type Context = SearchContext<unknown>;

/** Ends when the form is proven to hold nothing better than the best schedule. */
export function* searchTasks(request: Request, compiled: Compiled, mend: Mend, context: Context): Steps {
  const { form, outside } = compiled;
  if (!form) {
    context.prove(outside);
    return yield 0;
  }
  const exchange = new Exchange(form, compiled, request.recipes, mend);
  yield* until(() => exchange.isExhausted(context.best()), interleave(engineSearches(exchange), context));
}

/**
 * The form in which every task does its best for the goal stocks, or undefined if there is none to
 * search. The engines do far better on it than on one in which every task is optional.
 */
export function* compileAimed(request: Request): Steps<Compiled | undefined> {
  const aimed = yield* compileTasks({ ...request, aims: true });
  return aimed instanceof Unnameable || !aimed.form ? undefined : aimed;
}

/** Whether the best schedule does as well for the goal stocks as the aimed form asks. */
export function meetsAim({ outside }: Compiled, context: Context): boolean {
  const best = context.best();
  return best !== undefined && compareScores(outside, best.score) > 0;
}
