// The sizes of number that the engines can add up exactly.

import { maxOf, sumOf } from "../../model/lists.js";
import { each, type Steps } from "../../run/steps.js";
import { type Draft, mindsEarliness, Unnameable } from "./draft.js";
import { MAX_TIME } from "./form.js";

const MAX_SUM = 2 ** 61;

/** Before presolving, which adds quantities up as the host's own numbers. */
export function* refuseVastQuantities(draft: Draft): Steps {
  const tooLarge = (path: string): Unnameable => new Unnameable(path, "sums that could pass 2^53");
  yield* each([...draft.conditions, ...draft.objectives], ({ sum }) => {
    if (sum.magnitude(0) > Number.MAX_SAFE_INTEGER || sum.magnitude(draft.horizon) > MAX_SUM)
      throw tooLarge("constraints");
  });
  yield* each(draft.postings, (postings) => {
    if (sumOf(postings, ({ takes, gives }) => takes + gives) > Number.MAX_SAFE_INTEGER / 2)
      throw tooLarge("stocks");
  });
  draft.model.stocks.forEach(({ quantity, changes = [] }) => {
    if (changes.some(({ cycle }) => cycle >= MAX_TIME))
      throw new Unnameable("stocks", `a change after cycle ${MAX_TIME}`);
    if (quantity + sumOf(changes, (change) => Math.abs(change.quantity)) > Number.MAX_SAFE_INTEGER / 2)
      throw tooLarge("stocks");
  });
}

export function refuseVastGoals({ tasks, objectives, horizon, model }: Draft): void {
  const { resources = [] } = model;
  const perTurn = sumOf(resources, ({ batch, costPerCycle = 0, setups }) => {
    return (batch ? costPerCycle * horizon : 0) + maxOf(setups?.cost?.flat() ?? [], Number, 0);
  });
  const cost = sumOf(
    tasks,
    ({ modes }) => perTurn + maxOf(modes, (mode) => mode.cost + mode.costPerExtraCycle * horizon, 0),
  );
  const lateness = sumOf(tasks, ({ process: { due } }) => {
    return due ? Math.max(due.weight ?? 1, due.earlyWeight ?? 1) * (horizon + Math.abs(due.cycle)) : 0;
  });
  const work = horizon * maxOf(resources, ({ capacity = 1, workload }) => (workload ? capacity : 0), 0);
  const values = objectives.map(({ measures: { makespan, flowTime, cost: costWeight, ...dated }, sum }) => {
    const timed =
      horizon * (makespan + flowTime * tasks.length) + lateness * sumOf(Object.values(dated), Number);
    return timed + costWeight * cost + sum.magnitude(horizon);
  });
  const isCostExact = tasks.every(({ modes }) => modes.every((mode) => Number.isSafeInteger(mode.cost)));
  if (!isCostExact || Math.max(cost, lateness, work, ...values) > MAX_SUM)
    throw new Unnameable("goals", "sums that could pass 2^61");
  const countsEarliness = mindsEarliness(objectives);
  if (
    tasks.some(
      ({ process: { due } }) => due && (due.cycle <= -MAX_TIME || (countsEarliness && due.cycle >= MAX_TIME)),
    )
  ) {
    throw new Unnameable("processes", `a due date over ${MAX_TIME} cycles away`);
  }
}
