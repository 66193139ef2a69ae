import { NONE } from "../../tasks/form";
import { imply, precede } from "../engine/post";
import { both } from "./logic";
import { Model } from "./model";

export function encodePrecedence(model: Model, index: i32): void {
  const link = model.form.precedences[index];
  const before = model.intervals[link.before];
  const after = model.intervals[link.after];
  const applies = both(before.presence, after.presence);
  precede(link.fromEnd ? before.end : before.start, link.toEnd ? after.end : after.start, link.lag, applies);
}

/** Of tasks that could swap places, the earlier in the form runs first. A reference need not agree with that. */
export function breakSymmetry(model: Model, index: i32): void {
  const later = model.intervals[index];
  if (later.task.twin === NONE || !model.scope.isWhole) return;
  const earlier = model.intervals[later.task.twin];
  imply(later.presence, earlier.presence);
  precede(earlier.start, later.start, 0, later.presence);
}
