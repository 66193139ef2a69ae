// Order literals: for two tasks that cannot overlap, which of them is first.

import { keyOf } from "../../common/sort";
import { spend } from "../../common/work";
import { Literal, not, TRUE } from "../engine/literal";
import { newBoolean, precede } from "../engine/post";
import { Interval, Model } from "./model";

/** The literal that `a` is before `b`, if the two have one already, and otherwise `TRUE`. */
export function knownOrder(model: Model, a: Interval, b: Interval): Literal {
  if (a.index > b.index) {
    const reverse = knownOrder(model, b, a);
    return reverse === TRUE ? TRUE : not(reverse);
  }
  const key = keyOf(a.index, b.index);
  spend(60);
  return model.orders.has(key) ? model.orders.get(key) : TRUE;
}

/** For two tasks that surely run: one starts at least its delay after the other ends. Gives the literal that `a` is first. */
export function keepApart(
  model: Model,
  a: Interval,
  b: Interval,
  delayAfterA: i32,
  delayAfterB: i32,
): Literal {
  const isShared = model.structure.sharesOrders || model.scope.isForProof;
  let order = isShared ? knownOrder(model, a, b) : TRUE;
  const isNew = order === TRUE;
  if (isNew) order = newBoolean();
  if (isNew && isShared) {
    model.orders.set(
      keyOf(min(a.index, b.index), max(a.index, b.index)),
      a.index < b.index ? order : not(order),
    );
  }
  if (isNew || delayAfterA > 0) precede(a.end, b.start, delayAfterA, order);
  if (isNew || delayAfterB > 0) precede(b.end, a.start, delayAfterB, not(order));
  return order;
}
