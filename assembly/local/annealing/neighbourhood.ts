// Picks the next move. The kinds that apply to a shop take turns, and each gets its share of the work.

import { randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { weights } from "./energy";
import { Operation } from "./graph";
import { changeBatch, displace, dissolve } from "./moves/batching";
import { reassign, toggle, trade } from "./moves/choices";
import { shiftBlock } from "./moves/idle";
import { reinsertJob, swapJobs } from "./moves/jobs";
import { randomMember } from "./moves/relocate";
import { shiftFar, shiftNear, shiftSeveral, swapAcross, swapFar, swapNear } from "./moves/sequence";
import { shiftBySetups } from "./moves/setups";
import { leaderCount, leaders } from "./order";
import { budgets, form, operations } from "./shop";
import { windowEnd, windowStart } from "./window";

/** Steps of work in the turn of a kind whose share is 1. */
const TURN = 2000;

class Kind {
  credit: f64 = 0;

  constructor(
    /** It gets a random operation, which is placed unless the kind is for any. */
    public move: (operation: Operation) => bool,
    public share: f64,
    public isForAny: bool = false,
  ) {}
}

let kinds: Kind[] = [];
let turn = 0;
/** Moves sweep through the order, so that each finds its neighbours near the last one's. */
let position = 0;

/** The shares were fitted on single machines with and without set-ups, ovens and flexible shops. */
export function chooseKinds(): void {
  const hasJobs = form.precedences.length > 0;
  const hasBatches = operations.some((operation) => operation.options.some((option) => option.isBatched));
  const hasSetups = form.resources.some((resource) => resource.setups !== null);
  const hasOptional = operations.some((operation) => operation.task.isOptional);
  const hasChoices = operations.some(hasChoiceOfMachine);
  // A long move seldom pays where it drags predecessors or successors along.
  const far = hasJobs ? 0.1 : 1;
  kinds = [
    new Kind(shiftNear, 1),
    new Kind(shiftFar, far),
    new Kind(shiftSeveral, hasJobs ? 0.3 : 1),
    new Kind(swapNear, hasJobs ? 0.3 : 1),
    new Kind(swapFar, far),
    new Kind(swapAcross, hasChoices ? (hasBatches ? 0.3 : 1) : 0),
    new Kind(reassign, hasChoices || hasBatches ? 1 : 0.2),
    new Kind(reinsertJob, hasJobs ? 3 : 0),
    new Kind(swapJobs, hasJobs ? 1.5 : 0),
    new Kind(changeBatch, hasBatches ? 2 : 0),
    new Kind(displace, hasBatches ? 2 : 0),
    new Kind(dissolve, hasBatches ? 1 : 0),
    new Kind(shiftBlock, weights.hasEarliness ? 1.5 : 0),
    new Kind(shiftBySetups, hasSetups ? 4 * far : 0),
    new Kind(toggle, hasOptional ? 1 : 0, true),
    new Kind(trade, hasOptional || budgets.length > 0 ? 1 : 0, true),
  ];
}

function hasChoiceOfMachine(operation: Operation, _index: i32, _all: StaticArray<Operation>): bool {
  const holds = operation.options[0].holds;
  return operation.options.length > 1 || holds.some((hold) => hold.station.machines.length > 1);
}

/** Edits the graph. After false it may be half edited, and must be undone. */
export function propose(): bool {
  while (kinds[turn].credit <= 0) {
    turn = (turn + 1) % kinds.length;
    kinds[turn].credit += TURN * kinds[turn].share;
  }
  spend(55);
  const kind = kinds[turn];
  if (kind.isForAny) return operations.length > 0 && kind.move(operations[randomBelow(operations.length)]);
  if (leaderCount === 0) return false;
  position = (position + 1 + randomBelow(4)) % (windowEnd - windowStart);
  const operation = leaders[windowStart + position];
  return operation.isPlaced && kind.move(randomMember(operation.leader));
}

/** Charges the last move's work to its kind. */
export function account(work: i32): void {
  kinds[turn].credit -= work;
}
