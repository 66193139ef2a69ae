import { UNLIMITED } from "../../tasks/form";
import { constant, TRUE } from "../engine/literal";
import { makeDecidable } from "../engine/post";
import { LevelChange, Reservoir } from "../propagators/reservoir";
import { Model } from "./model";

export function encodeReservoir(model: Model, index: i32): void {
  const reservoir = model.form.reservoirs[index];
  if (reservoir.min > -UNLIMITED) keepMargin(model, index, reservoir.initial - reservoir.min, 1);
  if (reservoir.max < UNLIMITED) keepMargin(model, index, reservoir.max - reservoir.initial, -1);
}

/** The distance to one limit starts at `margin`, moves with the level or against it, and is never negative. */
function keepMargin(model: Model, index: i32, margin: i64, sign: i64): void {
  const changes: Array<LevelChange> = [
    new LevelChange(constant(0), model.scope.isPartial ? max<i64>(0, margin) : margin, TRUE),
  ];
  const given = model.form.reservoirs[index].changes;
  for (let i = 0; i < given.length; i++) {
    if (model.scope.isPartial && sign * given[i].quantity < 0) continue;
    changes.push(new LevelChange(constant(max(0, given[i].cycle)), sign * given[i].quantity, TRUE));
  }
  const own = model.changes[index];
  for (let i = 0; i < own.length; i++) {
    changes.push(new LevelChange(own[i].time, sign * own[i].quantity, own[i].happens));
    makeDecidable(own[i].time);
  }
  new Reservoir(changes);
}
