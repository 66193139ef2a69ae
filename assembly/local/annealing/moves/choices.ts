// Moves that change an operation's mode, or whether it runs.

import { chance, randomBelow } from "../../../common/random";
import { choose, detach } from "../batches";
import { Operation } from "../graph";
import { operations } from "../shop";
import { joinNear } from "./batching";
import { occupy, vacate } from "./idle";
import { placeNear, randomOption, randomTime } from "./relocate";

/** Gives an operation a random mode and a batch of its own, at a random time. */
export function reassign(operation: Operation): bool {
  const time = randomTime(operation);
  if (operation.leader === operation) vacate(operation);
  if (!detach(operation)) return false;
  choose(operation, randomOption(operation));
  if (!placeNear(operation, time)) return false;
  occupy(operation);
  return true;
}

/** Changes two or three operations that share budgets, so that one can make up for another. */
export function trade(operation: Operation): bool {
  for (let left = 2 + randomBelow(2); left > 0; left--) {
    if (!toggle(operation)) return false;
    let share = randomOption(operation).shares;
    while (share !== null && share.next !== null && chance(0.5)) share = share.next;
    const rivals = share ? share.budget.operations : operations;
    operation = rivals[randomBelow(rivals.length)];
  }
  return true;
}

/** Starts or drops an optional task, or gives a required one a random mode. */
export function toggle(operation: Operation): bool {
  const time = randomTime(operation);
  if (operation.isPlaced) {
    if (!detach(operation)) return false;
    if (operation.task.isOptional && (operation.options.length === 1 || chance(0.5))) return true;
  }
  choose(operation, randomOption(operation));
  operation.notBefore = operation.earlinessRate > 0 && chance(0.5) ? time : 0;
  if (operation.option.isBatched && chance(0.5)) return joinNear(operation, operation.option, time);
  return placeNear(operation, time);
}
