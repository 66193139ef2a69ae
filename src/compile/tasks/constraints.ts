// Each kind of constraint, as links, a machine or conditions.

import type { Constraint } from "../../model/plan.js";
import { each, type Steps } from "../../run/steps.js";
import type { Draft, DraftMode, DraftTask } from "./draft.js";
import { linksOf } from "./lags.js";
import type { Logic } from "./logic.js";
import { addResource } from "./resources.js";
import { Sum } from "./sum.js";

type Rule<Kind> = Extract<Constraint, { kind: Kind }>;

export function addConstraints(draft: Draft, logic: Logic): Steps {
  return each(draft.model.constraints ?? [], (rule, index) => {
    switch (rule.kind) {
      case "precedence":
        for (const link of linksOf(draft, rule, index)) draft.links.push(link);
        return;
      case "noOverlap":
        return addNoOverlap(draft, rule);
      case "choose":
        return addChoose(draft, rule);
      case "implies":
        return addImplies(draft, rule);
      case "sameResource":
        return addSameResource(draft, rule);
      case "distinctResource":
        return addDistinctResource(draft, rule);
      case "sameOrder":
        return addSameOrder(draft, rule);
      default:
        return logic.require(rule, index);
    }
  });
}

function addNoOverlap(draft: Draft, { processes }: Rule<"noOverlap">): void {
  const tasks = processes.flatMap((name) => draft.launchesOf(name));
  addResource(
    draft,
    { capacity: 1 },
    tasks.flatMap((task) => task.modes.map((mode) => ({ task, mode, units: 1 }))),
  );
}

function addChoose(draft: Draft, { processes, min = 0, max = Infinity }: Rule<"choose">): void {
  const sum = new Sum();
  for (const name of processes) addAny(draft, sum, name, 1);
  draft.require(sum, min, max);
}

function addImplies(draft: Draft, { process, requires }: Rule<"implies">): void {
  const sum = new Sum();
  addAny(draft, sum, process, 1);
  addAny(draft, sum, requires, -1);
  draft.require(sum, -Infinity, 0);
}

function addSameResource(draft: Draft, { processes, among }: Rule<"sameResource">): void {
  const tasks = processes.flatMap((name) => draft.launchesOf(name));
  // A task that is sure to run can stand for all.
  const anchor = tasks.find(({ isOptional }) => !isOptional);
  const pairs = anchor
    ? tasks.flatMap((task) => [
        [anchor, task],
        [task, anchor],
      ])
    : tasks.flatMap((first) => tasks.map((second) => [first, second]));
  for (const picks of among.map((name) => pickTest(draft, name))) {
    for (const [first, second] of pairs) {
      if (first === second) continue;
      const sum = addModes(new Sum(), first, picks, 1);
      draft.require(
        addModes(sum, second, (mode) => !picks(mode), 1),
        -Infinity,
        1,
      );
    }
  }
}

function addDistinctResource(draft: Draft, { processes, among }: Rule<"distinctResource">): void {
  for (const resource of among) {
    const sum = new Sum();
    for (const name of processes) addAny(draft, sum, name, 1, pickTest(draft, resource));
    draft.require(sum, -Infinity, 1);
  }
}

function addSameOrder(draft: Draft, { sequences }: Rule<"sameOrder">): void {
  const never = (name: string): DraftTask => ({
    process: { name, needs: [], results: [], delay: 0 },
    isOptional: true,
    modes: [],
    index: 0,
  });
  draft.sameOrders.push(
    sequences.map((names) => names.map((name) => draft.launchesOf(name)[0] ?? never(name))),
  );
}

function pickTest({ model }: Draft, name: string): (mode: DraftMode) => boolean {
  const index = model.resources?.findIndex((resource) => resource.name === name);
  return ({ picks }) => picks.some(({ resource }) => resource === index);
}

/** Adds `weight` if any launch of the process runs in a mode that passes the test. */
function addAny(
  draft: Draft,
  sum: Sum,
  process: string,
  weight: number,
  test = (_: DraftMode): boolean => true,
): void {
  const tasks = draft.launchesOf(process);
  if (tasks.some(({ isOptional, modes }) => !isOptional && modes.every(test))) sum.constant += weight;
  else if (tasks.length === 1) addModes(sum, tasks[0], test, weight);
  else if (tasks.length > 1) {
    const launches = tasks.reduce((total, task) => addModes(total, task, test, 1), new Sum());
    sum.addCondition(draft.define(launches, 1, Infinity), weight);
  }
}

function addModes(sum: Sum, task: DraftTask, test: (mode: DraftMode) => boolean, weight: number): Sum {
  for (const mode of task.modes) if (test(mode)) sum.addMode(task, mode, weight);
  return sum;
}
