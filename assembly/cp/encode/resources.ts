// Picks the constraints for each resource.

import { ResourceKind } from "../../tasks/form";
import { leadersOf, limitBatches, payForBatches } from "./batches";
import { strengthenMachine } from "./machines";
import { Model, Use } from "./model";
import { chainKeptTasks, encodeProfile, orderRivals } from "./pools";
import { Freedom } from "./scope";
import { Sequence } from "./sequence";
import { Path } from "./setups";
import { encodeWorkload } from "./workloads";

export function encodeResource(model: Model, index: i32): void {
  const resource = model.form.resources[index];
  const hasCosts = resource.setups !== null || resource.costPerCycle > 0;
  if (hasCosts || !areAllFrozen(model, model.uses[index])) limitUse(model, index);
  for (let i = 0; i < resource.workloads.length; i++) encodeWorkload(model, index, resource.workloads[i]);
}

function areAllFrozen(model: Model, uses: Array<Use>): bool {
  for (let i = 0; i < uses.length; i++)
    if (model.scope.freedom[uses[i].interval.index] !== Freedom.Frozen) return false;
  return true;
}

function limitUse(model: Model, index: i32): void {
  const isPool = model.form.resources[index].kind === ResourceKind.Pool;
  const hasOrders = !model.scope.isWhole || model.structure.affordsOrders;
  if (isPool || (!hasOrders && model.structure.isPlainMachine(index))) {
    chainKeptTasks(model, index);
    encodeProfile(model, index);
    if (hasOrders) orderRivals(model, index);
  } else {
    encodeSequence(model, index);
  }
}

function encodeSequence(model: Model, index: i32): void {
  const sequence = new Sequence(model, index);
  for (let place = 0; place < sequence.uses.length; place++) sequence.orderFrom(place);
  const isBatch = sequence.resource.kind === ResourceKind.Batch;
  if (!isBatch && model.scope.isForProof) strengthenMachine(model, index);
  const successions = sequence.successions;
  if (!isBatch && !successions) return;
  const leaders = leadersOf(sequence);
  if (successions) new Path(model, sequence, leaders).encode(successions);
  if (!isBatch) return;
  limitBatches(sequence);
  payForBatches(model, sequence, leaders);
  if (sequence.uses.some((use: Use): bool => use.units.most > use.fewestUnits())) encodeProfile(model, index);
}
