import { InputError } from "../model/input-error.js";
import type { Model } from "../model/model.js";
import type { Launch } from "../model/result.js";

/** The launches, once the checker has accepted them. */
export async function warmStart(
  model: Model,
  launches: readonly Launch[],
  horizon: number,
): Promise<readonly Launch[]> {
  const { check } = await import("../check/check.js");
  const { fault } = check(model, launches, horizon < Infinity ? { horizon } : {});
  if (!fault) return launches;
  throw new InputError(`the schedule to start from is not valid: ${fault.reason}`, {
    path: "startFrom",
    hint: fault.detail,
  });
}
