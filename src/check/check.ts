import { Timeline } from "../formats/log/timeline.js";
import type { Model } from "../model/model.js";
import type { Launch } from "../model/result.js";
import { unknownProcess } from "./faults.js";
import { Ledger } from "./ledger.js";
import { Recipes } from "./recipes.js";
import type { CheckOptions, Verdict } from "./verdict.js";

/** Judges a schedule, whoever made it, and names its first fault. */
export function check(model: Model, launches: readonly Launch[], options: CheckOptions = {}): Verdict {
  const recipes = new Recipes(model);
  const ledger = new Ledger(
    recipes,
    Math.min(options.horizon ?? Infinity, model.horizon ?? Infinity),
    "entry",
  );
  const timeline = new Timeline(launches);
  for (let size = timeline.read(); size > 0; size = timeline.read()) {
    for (let at = 0; at < size; at++) {
      const entry = timeline.entries[at];
      const cycle = timeline.cycles[at];
      const { process, count } = launches[entry];
      const id = recipes.processId(process);
      const accepted =
        id < 0
          ? ledger.reject(cycle, process, entry, unknownProcess(process, recipes.processNames))
          : ledger.launch(cycle, id, count, entry);
      if (!accepted) return ledger.close();
    }
  }
  return ledger.close();
}
