// Or-opt guided by set-ups. Looking them up is far cheaper than timing a move, so one scan of a machine
// passes over the many places where a run of batches would add much to them.

import { randomBelow, randomUnit } from "../../../common/random";
import { spend } from "../../../common/work";
import { Setups } from "../../../tasks/form";
import { weights } from "../energy";
import { Link, Operation } from "../graph";
import { randomDirection, randomLink, randomScale, walk } from "./relocate";
import { FAR, LONGEST_RUN, moveRun } from "./sequence";

export function shiftBySetups(operation: Operation): bool {
  const front = randomLink(operation.leader);
  const setups = front ? front.machine!.station.resource.setups : null;
  if (!front || !setups) return false;
  const direction = randomDirection();
  const back = walk(front, -direction, randomScale(LONGEST_RUN) - 1);
  const first = direction > 0 ? back : front;
  const last = direction > 0 ? front : back;
  const passed = findPlace(setups, first, last, direction);
  return passed ? moveRun(back, front, passed, direction) : false;
}

/** A random link in `direction` beyond which the run from `first` to `last` would be set up about as cheaply. */
function findPlace(setups: Setups, first: Link, last: Link, direction: i32): Link | null {
  const opened = effort(setups, first.previous, first) + effort(setups, last, last.next);
  const closed = effort(setups, first.previous, last.next);
  // The three new set-ups may take up to twice as much as the three old ones.
  const factor = 1 + randomUnit();
  let found: Link | null = null;
  let count = 0;
  let link = direction > 0 ? last.next : first.previous;
  for (let left = 2 * randomScale(FAR); left > 0 && !link.isHead; left--) {
    const before = direction > 0 ? link : link.previous;
    const added = closed + effort(setups, before, first) + effort(setups, last, before.next);
    if (added <= factor * (opened + effort(setups, before, before.next)) && randomBelow(++count) === 0)
      found = link;
    link = direction > 0 ? link.next : link.previous;
    spend(11);
  }
  return found;
}

function effort(setups: Setups, from: Link, to: Link): f64 {
  if (to.isHead) return 0;
  return <f64>setups.delay(from.row, to.row) + (weights.cost > 0 ? <f64>setups.cost(from.row, to.row) : 0);
}
