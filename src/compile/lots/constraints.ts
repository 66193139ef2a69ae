// Constraints between processes become links, levels and flags.

import type { Constraint, Range } from "../../model/plan.js";
import { FOREVER, type Lots, type Option, SHARED, type Way } from "./form.js";
import { addDemand, addLevel, addLink, effect, waysOf } from "./parts.js";

interface Numbers {
  task(name: string): number;
  resource(name: string): number;
}

export function addConstraints(form: Lots, constraints: readonly Constraint[], numbers: Numbers): void {
  const implied = new Set(
    constraints.map((rule) => rule.kind === "implies" && `${rule.process}:${rule.requires}`),
  );
  for (const rule of constraints) {
    if (rule.kind === "precedence") {
      const needed = implied.has(`${rule.after}:${rule.before}`);
      addLink(form, numbers.task(rule.before), numbers.task(rule.after), rule.lag ?? 0, needed);
    } else if (rule.kind === "implies") {
      const level = addLevel(form);
      form.tasks[numbers.task(rule.process)].once.push(effect(level, -1));
      form.tasks[numbers.task(rule.requires)].once.push(effect(level, 1));
    } else if ("processes" in rule) {
      const tasks = rule.processes.map(numbers.task);
      if (rule.kind === "noOverlap") addNoOverlap(form, tasks);
      else if (rule.kind === "choose") addChoice(form, tasks, rule);
      else addFlags(form, tasks, rule.among.map(numbers.resource), rule.kind === "sameResource");
    }
  }
}

function addNoOverlap(form: Lots, tasks: number[]): void {
  const level = addLevel(form, { initial: 1 });
  for (const way of tasks.flatMap((task) => waysOf(form, task))) {
    if (way.delay > 0) way.effects.push(effect(level, -1, 0, way.delay));
  }
}

function addChoice(form: Lots, tasks: number[], { min = 0, max = Infinity }: Range): void {
  const count = (level: number, change: number): void => {
    for (const task of tasks) form.tasks[task].once.push(effect(level, change));
  };
  if (max < tasks.length) count(addLevel(form, { initial: max }), -1);
  if (min === 0) return;
  const chosen = addLevel(form);
  count(chosen, 1);
  addDemand(form, chosen, FOREVER, min);
}

/** Each resource gets a flag. Partners claim it alike; rivals each claim it for themselves. */
function addFlags(form: Lots, tasks: number[], among: number[], isShared: boolean): void {
  const flags = new Map(among.map((resource) => [resource, form.flagCount++]));
  if (isShared) dropUnshareable(form, tasks, among);
  for (const task of tasks) {
    for (const way of waysOf(form, task)) {
      if (isShared) way.shared = way.shared.concat([...flags.values()]);
      for (const { resource, claims } of optionsOf(way)) {
        const flag = flags.get(resource);
        if (flag !== undefined) claims.push({ flag, value: isShared ? SHARED : SHARED + 1 + task });
      }
    }
  }
}

/** A resource that a required partner cannot pick is of no use to any of them. */
function dropUnshareable(form: Lots, tasks: number[], among: number[]): void {
  const lost = new Set<number>();
  for (const task of tasks.filter((partner) => form.tasks[partner].least > 0)) {
    const offered = new Set(
      waysOf(form, task)
        .flatMap(optionsOf)
        .map(({ resource }) => resource),
    );
    for (const resource of among) if (!offered.has(resource)) lost.add(resource);
  }
  for (const way of tasks.flatMap((task) => waysOf(form, task))) {
    for (const pick of way.picks) {
      pick.options = pick.options.filter(({ resource }) => !lost.has(resource));
      if (pick.options.length < pick.count) way.latest = -1;
    }
  }
}

function optionsOf(way: Way): Option[] {
  return way.picks.flatMap(({ options }) => options);
}
