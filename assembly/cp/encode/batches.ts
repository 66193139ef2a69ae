// The capacity and the cost of batches. Each batch has one leader, its longest task, which pays and is set up for.

import { Longs, newLongs } from "../../common/memory";
import { Literal, not } from "../engine/literal";
import { forbid, imply, newBoolean, newInteger, requireAny } from "../engine/post";
import { isFalse } from "../engine/trail";
import { Interval, Model } from "./model";
import { Sequence } from "./sequence";
import { Sum } from "./sum";

/** With the fewest units of each task. A profile sees to any more that a mode takes. */
export function limitBatches(sequence: Sequence): void {
  const uses = sequence.uses;
  const loads = new StaticArray<Sum>(uses.length);
  for (let i = 0; i < uses.length; i++) loads[i] = new Sum();
  for (let i = 0; i < sequence.mates.length; i++) {
    const pair = sequence.mates[i];
    loads[pair.first].addLiteral(pair.literal, uses[pair.second].fewestUnits());
    loads[pair.second].addLiteral(pair.literal, uses[pair.first].fewestUnits());
  }
  for (let i = 0; i < uses.length; i++)
    loads[i].requireAtMost(sequence.resource.capacity - uses[i].fewestUnits());
}

/** By use: the literal that it is there and follows no leader. On a machine every task leads. */
export function leadersOf(sequence: Sequence): Longs {
  const uses = sequence.uses;
  const followings = new StaticArray<Array<Literal>>(uses.length);
  for (let i = 0; i < uses.length; i++) followings[i] = [];
  for (let i = 0; i < sequence.mates.length; i++) {
    const pair = sequence.mates[i];
    const isFirstShorter = uses[pair.first].interval.shortest < uses[pair.second].interval.shortest;
    followings[isFirstShorter ? pair.first : pair.second].push(pair.literal);
  }
  const leaders = newLongs(uses.length);
  for (let i = 0; i < uses.length; i++) leaders[i] = leaderOf(uses[i].presence, followings[i]);
  return leaders;
}

function leaderOf(presence: Literal, followings: Array<Literal>): Literal {
  if (followings.length === 0) return presence;
  const leads = newBoolean();
  imply(leads, presence);
  for (let i = 0; i < followings.length; i++) forbid(leads, followings[i]);
  followings.push(leads);
  followings.push(not(presence));
  requireAny(followings);
  return leads;
}

export function payForBatches(model: Model, sequence: Sequence, leaders: Longs): void {
  const cost = model.cost;
  const rate = sequence.resource.costPerCycle;
  if (!cost || rate === 0) return;
  for (let i = 0; i < leaders.length; i++) {
    const interval = sequence.uses[i].interval;
    cost.addLiteral(leaders[i], rate * interval.shortest);
    payForExtraCycles(cost, interval, interval.shortest, leaders[i], rate);
  }
}

/** Where `applies` holds, each cycle that the task lasts beyond `length` costs `rate`. */
export function payForExtraCycles(
  cost: Sum,
  interval: Interval,
  length: i32,
  applies: Literal,
  rate: i64,
): void {
  if (rate === 0 || isFalse(applies)) return;
  const beyond = new Sum();
  beyond.add(interval.end, 1);
  beyond.add(interval.start, -1);
  beyond.merge();
  const extra = newInteger(0, <i32>max<i64>(0, min(beyond.most(), interval.longest) - length));
  beyond.add(extra, -1);
  beyond.requireAtMost(length, applies);
  cost.add(extra, rate);
}
