// Turns the scope of a form into constraints, a slice of work at a time.

import { sliceIsOver } from "../../common/work";
import { solver } from "../engine/solver";
import { trail } from "../engine/trail";
import { encodeCondition, encodeVariable } from "./conditions";
import { encodeInterval } from "./intervals";
import { Model } from "./model";
import { encodeObjective, encodeTaskCost } from "./objectives";
import { encodePrecedence } from "./precedences";
import { encodeReservoir } from "./reservoirs";
import { encodeResource } from "./resources";
import { encodeSameOrder } from "./same-orders";
import { breakSymmetry } from "./twins";

/** One rule, applied to the items from 0 up to `count`. */
class Stage {
  constructor(
    public count: i32,
    public encode: (model: Model, index: i32) => void,
  ) {}
}

export class Encoder {
  private stages: StaticArray<Stage>;
  private stage: i32 = 0;
  private index: i32 = 0;

  constructor(private model: Model) {
    const form = model.form;
    this.stages = [
      new Stage(form.tasks.length, encodeInterval),
      new Stage(form.precedences.length, encodePrecedence),
      new Stage(form.tasks.length, breakSymmetry),
      new Stage(1, narrowWindows),
      new Stage(form.resources.length, encodeResource),
      new Stage(form.reservoirs.length, encodeReservoir),
      new Stage(form.variables.length, encodeVariable),
      new Stage(form.conditions.length, encodeCondition),
      new Stage(form.sameOrders.length, encodeSameOrder),
      new Stage(form.tasks.length, encodeTaskCost),
      new Stage(model.scope.isPartial ? 0 : model.scope.level + 1, encodeObjective),
      new Stage(1, narrowWindows),
    ];
  }

  /** True once the model is whole and propagated, or has failed. */
  advance(): bool {
    for (; this.stage < this.stages.length && !trail.failed; this.stage++, this.index = 0) {
      const stage = this.stages[this.stage];
      for (; this.index < stage.count && !trail.failed; this.index++) {
        if (sliceIsOver()) return false;
        stage.encode(this.model, this.index);
      }
    }
    return solver.propagate();
  }
}

function narrowWindows(_model: Model, _index: i32): void {
  solver.differences.sweep();
}
