// The initial policies, numbered so that those that can repeat for ever come first.

import { newFloats, newInts, newLongs, toLong } from "../../common/memory";
import { spend } from "../../common/work";
import { form } from "../../lp/counts/form";
import { goals, horizon, leadTimes, processes } from "../network";
import { Process } from "../nodes";
import { orderByKey } from "../order";
import { Policy, release } from "./policy";
import { findReserves, isHarvest } from "./spenders";
import { counts, hasWorkload, longestChain, span } from "./workload";

/**
 * How far ahead of demand a process may run, in multiples of the launches that it has under way on
 * average. A short lead keeps branches in proportion; a long one keeps parallel work going.
 */
const LEADS: StaticArray<f64> = [0, 2, 6, Infinity];
/** How far ahead of its pace a process starts, in longest chains. */
const HEAD_STARTS: StaticArray<f64> = [0.5, 2, 0];
/** A span of fewer chains is all warm-up and wind-down, with no pace to keep. */
const PACED_CHAINS = 4;

let nearestFirst = newInts(0);
let reserves = newLongs(0);
/** Each is 2 where seeds come with and without it, and otherwise 1. */
let reserveVariants = 1;
let harvestVariants = 1;
let loads = newFloats(0);
let byLoad = newInts(0);

export function allocateSeeds(): void {
  nearestFirst = newInts(processes.length);
  byLoad = newInts(processes.length);
  loads = newFloats(processes.length);
  orderByKey(nearestFirst, leadTimes, processes.length);
  reserves = findReserves();
  for (let i = 0; i < processes.length; i++) {
    if (reserves[i] > 0) reserveVariants = 2;
    if (goals.length > 0 && isHarvest(processes[i])) harvestVariants = 2;
  }
}

export function seedCount(): i32 {
  return (LEADS.length * 2 * reserveVariants + pacedCount()) * harvestVariants;
}

function pacedCount(): i32 {
  return hasWorkload && span >= PACED_CHAINS * longestChain ? HEAD_STARTS.length : 0;
}

export function writeSeed(policy: Policy, seed: i32): void {
  const perLead = 2 * reserveVariants;
  let number = seed / harvestVariants;
  policy.clear();
  if (number >= perLead && number < perLead + pacedCount()) writePaced(policy, HEAD_STARTS[number - perLead]);
  else {
    if (number >= perLead) number -= pacedCount();
    const isReversed = (number % perLead) / reserveVariants === 1;
    writeLed(policy, LEADS[number / perLead], isReversed, number % reserveVariants === 1);
  }
  if (seed % harvestVariants === 1) postponeHarvests(policy);
  spend(60 * policy.length);
}

/** Nearest the goal first, or farthest first. */
function processAt(rank: i32, isReversed: bool): Process {
  return processes[nearestFirst[isReversed ? processes.length - 1 - rank : rank]];
}

function writeLed(policy: Policy, multiple: f64, isReversed: bool, keepsReserves: bool): void {
  for (let rank = 0; rank < processes.length; rank++) {
    const process = processAt(rank, isReversed);
    const rule = policy.add(process);
    const underWay = hasWorkload ? (counts[process.index] * <f64>process.delay) / span : 1;
    if (multiple < Infinity) rule.lead = toLong(ceil(multiple * underWay));
    if (hasWorkload) rule.quota = toLong(counts[process.index]);
    if (keepsReserves) rule.reserve = reserves[process.index];
  }
}

/** Each process spreads its launches evenly over the span, which keeps rival recipes in their proportions. */
function writePaced(policy: Policy, headStart: f64): void {
  // On a tool with no time to spare the last in rank falls behind, and a large load can best afford that.
  for (let i = 0; i < processes.length; i++) loads[i] = counts[i] * <f64>processes[i].delay;
  orderByKey(byLoad, loads, processes.length);
  for (let rank = 0; rank < processes.length; rank++) {
    const i = byLoad[rank];
    const rule = policy.add(processes[i]);
    rule.quota = toLong(counts[i]);
    rule.pace = max(0, span - form.heads[i] - leadTimes[i]) / max(1, counts[i]);
    // What is far from the goal has to be further ahead.
    rule.from = toLong(floor(form.heads[i] - headStart * (longestChain + leadTimes[i])));
  }
}

/** They wait for the horizon, or until nothing else runs. */
function postponeHarvests(policy: Policy): void {
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    if (!isHarvest(rule.process)) continue;
    const quota = rule.quota;
    release(rule);
    rule.quota = quota;
    rule.from = horizon - rule.process.delay;
  }
}

/** The launches that the policy kept, each made as early as it can be. */
export function makeEager(policy: Policy): void {
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    release(rule);
    rule.quota = rule.kept;
  }
}

/** The policy has been run, with one rule for each process. From `from` on it launches the rest eagerly. */
export function addWindDown(policy: Policy, from: i64, isReversed: bool): void {
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    loads[rule.process.index] = counts[rule.process.index] - <f64>rule.kept;
  }
  policy.reserve(2 * processes.length);
  for (let rank = 0; rank < processes.length; rank++) {
    const rule = policy.add(processAt(rank, isReversed));
    rule.from = from;
    rule.quota = toLong(loads[rule.process.index]);
  }
}
