import type { Steps } from "../../../run/steps.js";
import type { Plan } from "../../../wasm/plan.js";
import { dependencyOrder, givenTo, maxOf, openWaysOf, sumOf, takersOf, waysOf } from "../queries.js";
import { LARGE, loadsOf } from "./loads.js";
import { capBySupply, capByUse, demandsCanBeMet, raiseByNeed } from "./runs.js";
import { endWhileUseful, followLinks, linkSuppliers, waitForSupplies } from "./windows.js";

/** The work of one pass, for each way, effect and link. */
const PASS_WORK = 40;

/**
 * A copy of the plan in which launches end by `deadline`, with narrower runs and windows. Every
 * schedule with no launch to spare stays valid. Undefined when that leaves none.
 */
export function* tighten(lowered: Plan, deadline = Infinity): Steps<Plan | undefined> {
  const passWork =
    PASS_WORK *
    sumOf(lowered.ways, ({ effects, task }) => 2 + effects.length + lowered.tasks[task].before.length);
  yield passWork;
  const plan = copyOf(lowered, deadline);
  const takers = takersOf(plan);
  const isAskedFor = plan.tasks.map(({ least }) => least > 0);
  // Where every count is fixed, only the windows can narrow.
  const hasChoice = plan.tasks.some(({ least, most }) => least < most);
  const windows = [() => waitForSupplies(plan, takers), () => capBySupply(plan)];
  const uses = hasChoice ? [() => capByUse(plan, takers)] : [];
  const needs = hasChoice ? [() => raiseByNeed(plan, takers)] : [];
  const links = [() => followLinks(plan), () => endWhileUseful(plan, takers, isAskedFor)];
  const sweep = [...windows, ...uses, ...needs, ...links];
  const passes = [
    () => capToBorrowed(plan),
    () => sortByFlow(plan),
    ...windows,
    ...uses,
    () => linkSuppliers(plan, takers),
    () => sortByLinks(plan),
    ...needs,
    ...links,
    ...(hasChoice || plan.ways.length < LARGE ? sweep : []),
  ];
  for (const pass of passes) {
    yield passWork;
    pass();
  }
  for (const task of plan.order) {
    const ways = openWaysOf(plan, task);
    if (ways.length === 0) plan.tasks[task].most = 0;
    plan.settled = Math.max(
      plan.settled,
      maxOf(ways, ({ earliest }) => earliest),
    );
  }
  if (plan.tasks.some(({ least, most }) => least > most) || !demandsCanBeMet(plan, takers)) return undefined;
  yield 3 * passWork;
  plan.loads = loadsOf(plan, takers);
  return plan;
}

function copyOf(plan: Plan, deadline: number): Plan {
  return {
    ...plan,
    tasks: plan.tasks.map((task) => ({ ...task, before: task.before.slice(), after: task.after.slice() })),
    ways: plan.ways.map((way) => ({
      ...way,
      latest: plan.tasks[way.task].isDemand ? way.latest : Math.min(way.latest, deadline - way.delay),
    })),
  };
}

function capToBorrowed({ ways, levels }: Plan): void {
  const given = levels.map(givenTo);
  for (const way of ways) {
    for (const { level, during, span } of way.effects) {
      if (span === 0 || during >= 0 || levels[level].makers.length > 0) continue;
      way.parallel = Math.min(way.parallel, Math.floor(given[level] / -during));
    }
  }
}

/** The processes, makers before takers and earlier links before later. Levels are nodes too, after the tasks. */
function sortByFlow(plan: Plan): void {
  const { tasks, levels, ways } = plan;
  const processes = [...tasks.keys()].filter((task) => !tasks[task].isDemand);
  const dependencies = (node: number): number[] => {
    if (node >= tasks.length) return levels[node - tasks.length].makers.map(({ way }) => ways[way].task);
    const needs = waysOf(plan, node).flatMap(({ effects }) =>
      effects.filter(({ level, during }) => during < 0 && !levels[level].soft),
    );
    return tasks[node].before.map(({ task }) => task).concat(needs.map(({ level }) => tasks.length + level));
  };
  plan.order = dependencyOrder(tasks.length + levels.length, processes, dependencies).filter(
    (node) => node < tasks.length,
  );
}

function sortByLinks(plan: Plan): void {
  plan.order = linkOrder(plan, plan.order);
}

/** The tasks in about the given order, but each after those it is linked to. */
export function linkOrder({ tasks }: Plan, preferred: readonly number[]): number[] {
  return dependencyOrder(tasks.length, preferred, (node) => tasks[node].before.map(({ task }) => task));
}
