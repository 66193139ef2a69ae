import { InputError } from "../model/input-error.js";
import type { Model } from "../model/model.js";
import type { Launch } from "../model/result.js";
import type { SolveOptions } from "./options.js";

export interface WarmStart {
  launches: readonly Launch[];
  variables?: Record<string, number>;
}

/** The schedule to start from, if there is one, once the checker has accepted it. */
export async function warmStart(
  model: Model,
  options: SolveOptions,
  horizon: number,
): Promise<WarmStart | undefined> {
  const { startFrom: launches, startValues } = options;
  if (!launches) return undefined;
  const { check } = await import("../check/check.js");
  const { fault, variables } = check(model, launches, { horizon, variables: startValues });
  if (!fault) return { launches, variables };
  throw new InputError(`the schedule to start from is not valid: ${fault.reason}`, {
    path: "startFrom",
    hint: fault.detail,
  });
}
