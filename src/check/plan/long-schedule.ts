import { MAX_ENTRIES } from "../../model/limits.js";
import type { Model } from "../../model/model.js";

export function canBeChecked(_: Model, launches: readonly unknown[]): boolean {
  return launches.length <= MAX_ENTRIES;
}
