// Picks the constraints for each resource.

import { ResourceKind } from "../../tasks/form";
import { leadersOf, limitBatches, payForBatches } from "./batches";
import { strengthenMachine } from "./machines";
import { Model, Use } from "./model";
import { chainKeptTasks, encodeProfile, orderRivals } from "./pools";
import { Sequence } from "./sequence";
import { Path } from "./setups";
import { encodeWorkload } from "./workloads";

export function encodeResource(model: Model, index: i32): void {
  const resource = model.form.resources[index];
  const hasOrders = !model.scope.isWhole || model.structure.affordsOrders;
  if (resource.kind === ResourceKind.Pool || (!hasOrders && model.structure.isPlainMachine(index))) {
    chainKeptTasks(model, index);
    encodeProfile(model, index);
    if (hasOrders) orderRivals(model, index);
  } else {
    encodeSequence(model, index);
  }
  for (let i = 0; i < resource.workloads.length; i++) encodeWorkload(model, index, resource.workloads[i]);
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
