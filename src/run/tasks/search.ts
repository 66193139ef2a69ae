import type { Compiled } from "../../compile/tasks/compile.js";
import { interleave, until } from "../interleave.js";
import type { Setting } from "../plan/setting.js";
import type { SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import { Exchange, type Vouch } from "./exchange.js";
import { engineSearches } from "./portfolio.js";

/** Runs the task engines until the form is proven to hold nothing better than the best schedule. */
export function* searchTasks(
  setting: Setting,
  compiled: Compiled,
  vouch: Vouch,
  context: SearchContext<unknown>,
): Steps {
  const { form, outside } = compiled;
  if (!form) {
    context.prove(outside);
    return yield 0;
  }
  const exchange = new Exchange(form, compiled, setting, vouch);
  yield* until(
    () => exchange.isExhausted(context.best()),
    interleave(engineSearches(exchange, context), context),
  );
}
