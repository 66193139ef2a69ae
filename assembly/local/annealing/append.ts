// Estimates for an operation that goes after everything that is placed.

import { spend } from "../../common/work";
import { breachOf } from "./energy";
import { Operation, Option, Station } from "./graph";
import { distanceAfter, rowOf } from "./machines";
import { releaseOf } from "./moves/relocate";
import { urgencyOf } from "./priorities";
import { endOf, FAR_FUTURE, startOf } from "./timing";

/** When the first of a station's machines has done all that it has. */
export function freeFrom(station: Station): i32 {
  let time = FAR_FUTURE;
  for (let i = 0; i < station.machines.length; i++)
    time = min(time, station.machines[i].head.previous.owner.end);
  return time;
}

export function appendedStart(operation: Operation, option: Option): i32 {
  let ready = releaseOf(operation);
  for (let i = 0; i < option.holds.length; i++) {
    const station = option.holds[i].station;
    const last = station.machines[0].head.previous;
    const setup = distanceAfter(last, rowOf(station, operation));
    ready = max(ready, station.machines.length > 1 ? freeFrom(station) : last.owner.end + setup);
  }
  spend(40);
  return startOf(option, ready);
}

/** The option that does the budgets the least harm, and then ends first or costs least in all. */
export function bestOption(operation: Operation, mindsPrices: bool): Option {
  let best = operation.options[0];
  let bestBreach = Infinity;
  let bestScore = Infinity;
  for (let m = 0; m < operation.options.length; m++) {
    const option = operation.options[m];
    const breach = breachOf(option);
    const end = <f64>endOf(option, appendedStart(operation, option), option.mode.duration);
    const score = mindsPrices ? option.price + end * (urgencyOf(operation) + 1 / <f64>FAR_FUTURE) : end;
    if (breach > bestBreach || (breach === bestBreach && score >= bestScore)) continue;
    best = option;
    bestBreach = breach;
    bestScore = score;
  }
  return best;
}
