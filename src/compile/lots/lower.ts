import type { Model } from "../../model/model.js";
import { SLICE, type Steps } from "../../run/steps.js";
import type { Plan, Way } from "../../wasm/plan.js";
import { type Recipe, recipesOf } from "../recipes.js";
import { addConstraints } from "./constraints.js";
import { fixedCost, objectiveOf, rankedGoals, weightsOf } from "./objectives.js";
import { setPace } from "./pace.js";
import { addTask, addWay, emptyPlan } from "./parts.js";
import { ResourceLevels } from "./resources.js";
import { StockLevels } from "./stocks.js";

const WAYS_PER_SLICE = 200;

/** The model in primitives, with exactly the same schedules. */
export function* lower(
  model: Model,
  horizon: number,
  recipes: readonly Recipe[] = recipesOf(model),
): Steps<Plan> {
  const plan = emptyPlan();
  const weights = weightsOf(model);
  plan.objectives = weights.map((each) => objectiveOf(each, model));
  const stocks = new StockLevels(plan, model, recipes);
  rankedGoals(model).forEach((goal, rank) => {
    if (typeof goal === "string") plan.objectives[rank].level = stocks.levelOf(goal);
  });
  const resources = new ResourceLevels(plan, model.resources ?? [], weights);
  for (const recipe of recipes) {
    const way = addRecipe(plan, recipe, horizon);
    way.costs = weights.map((each) => fixedCost(each, recipe));
    for (const flow of recipe.flows) stocks.addEffects(way, flow);
    for (const use of recipe.uses) resources.addPick(way, use);
    if (plan.ways.length % WAYS_PER_SLICE === 0) yield SLICE;
  }
  stocks.addDemands();
  stocks.allowAdvances();
  const tasks = new Map(model.processes.map(({ name }, task) => [name, task]));
  addConstraints(plan, model.constraints ?? [], {
    task: (name) => tasks.get(name) as number,
    resource: (name) => resources.numbers.get(name) as number,
  });
  for (const way of plan.ways) {
    for (const pick of way.picks) resources.sortOptions(pick);
    way.parallel = mostAtOnce(plan, way);
    way.slides = slides(plan, way);
  }
  yield 1000 + (SLICE * plan.ways.length) / WAYS_PER_SLICE;
  listMakers(plan);
  setPace(plan);
  return plan;
}

function addRecipe(plan: Plan, { task, process, delay }: Recipe, horizon: number): Way {
  const { runs, due, earliestStart = 0, fixedStart, latestEnd = Infinity } = process;
  if (task === plan.tasks.length) {
    const added = addTask(plan, runs?.min ?? 0, runs?.max ?? Infinity);
    added.origin = earliestStart;
    if (due) [added.due, added.lateWeight] = [due.cycle, due.weight ?? 1];
  }
  const latest = Math.min(latestEnd, horizon, Number.MAX_SAFE_INTEGER) - delay;
  return addWay(
    plan,
    delay,
    Math.max(earliestStart, fixedStart ?? 0),
    Math.min(latest, fixedStart ?? Infinity),
  );
}

function mostAtOnce({ levels }: Plan, { delay, picks }: Way): number {
  if (delay === 0) return Infinity;
  return picks.reduce((most, { count, options }) => {
    const places = options.reduce(
      (sum, { hold }) => sum + Math.floor(levels[hold.level].initial / -hold.during),
      0,
    );
    return Math.min(most, Math.floor(places / count));
  }, Infinity);
}

/** A level that falls at a launch's end, and a quota, can both be reasons to start late. */
function slides({ calendars }: Plan, { delay, effects, picks }: Way): boolean {
  const hasQuota = picks.some(({ options }) =>
    options.some(({ resource }) => calendars[resource].quotas.length > 0),
  );
  return delay > 0 && (hasQuota || effects.some(({ during, after }) => after < during));
}

function listMakers({ levels, ways, tasks }: Plan): void {
  ways.forEach(({ effects, task }, way) => {
    for (const { level, during, after, span } of effects) {
      if (after > 0) levels[level].makers.push({ way, gain: after, lead: during >= after ? 0 : span });
    }
    for (const { level, after } of tasks[task].once) {
      if (after > 0) levels[level].makers.push({ way, gain: after, lead: -Infinity });
    }
  });
}
