import type { Model } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import { Schedule } from "./runs.js";
import { TurnWalk } from "./turns.js";

/** By entry of a valid schedule: the cycles of the longest set-up before its first launch. */
export function setupTimes(model: Model, launches: readonly Launch[]): number[] {
  const times = launches.map(() => 0);
  const resources = (model.resources ?? []).filter(({ setups }) => setups?.delay);
  if (resources.length === 0) return times;
  const schedule = new Schedule(model, launches);
  for (const resource of resources) {
    const walk = new TurnWalk(resource, schedule.holding(resource.name), schedule);
    walk.onFirstLaunch = ({ rank }, setup) => {
      times[rank] = Math.max(times[rank], setup);
    };
    walk.firstBreach();
  }
  return times;
}
