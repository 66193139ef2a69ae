import { precede } from "../engine/post";
import { both } from "./logic";
import { Model } from "./model";

export function encodePrecedence(model: Model, index: i32): void {
  const link = model.form.precedences[index];
  const before = model.intervals[link.before];
  const after = model.intervals[link.after];
  const applies = both(before.presence, after.presence);
  precede(link.fromEnd ? before.end : before.start, link.toEnd ? after.end : after.start, link.lag, applies);
}
