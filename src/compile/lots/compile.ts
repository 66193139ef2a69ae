import { minOf, sumOf } from "../../model/lists.js";
import type { Setting } from "../../run/plan/setting.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { weightsOf } from "../goals.js";
import type { Recipe } from "../recipes.js";
import { addConstraints } from "./constraints.js";
import type { Lots, Way } from "./form.js";
import { fixedCost, objectiveOf } from "./objectives.js";
import { orderOf } from "./order.js";
import { paceOf } from "./pace.js";
import { addTask, addWay, emptyForm } from "./parts.js";
import { ResourceLevels } from "./resources.js";
import { StockLevels } from "./stocks.js";

const WAYS_PER_SLICE = 200;

/** The model in primitives, with the same best schedules. */
export function* compileLots(setting: Setting): Steps<Lots> {
  const { model, recipes } = setting;
  const form = emptyForm();
  const weights = weightsOf(model);
  form.objectives = weights.map((each) => objectiveOf(each, model));
  const stocks = new StockLevels(form, model, recipes);
  const resources = new ResourceLevels(form, model.resources ?? [], weights);
  for (const recipe of recipes) {
    const way = addRecipe(form, recipe, setting);
    way.costs = weights.map((each) => fixedCost(each, recipe));
    for (const flow of recipe.flows) stocks.addEffects(way, flow);
    for (const use of recipe.uses) resources.addPick(way, use);
    if (form.ways.length % WAYS_PER_SLICE === 0) yield SLICE;
  }
  stocks.addDemands();
  stocks.allowAdvances();
  const tasks = new Map(model.processes.map(({ name }, task) => [name, task]));
  addConstraints(form, model.constraints ?? [], {
    task: (name) => tasks.get(name) as number,
    resource: (name) => resources.numbers.get(name) as number,
  });
  for (const way of form.ways) {
    for (const pick of way.picks) resources.sortOptions(pick);
    way.slides = slides(form, way);
  }
  yield 1000 + (SLICE * form.ways.length) / WAYS_PER_SLICE;
  listMakers(form);
  for (const way of form.ways) way.parallel = mostAtOnce(form, way);
  const maxLaunches = Math.min(form.maxLaunches, setting.mayGoOn ? setting.maxLaunches : Infinity);
  return { ...form, ...paceOf(form), order: orderOf(form), maxLaunches };
}

function addRecipe(form: Lots, { task, process, delay }: Recipe, { horizon, counts }: Setting): Way {
  const { due, earliestStart = 0, fixedStart, latestEnd = Infinity } = process;
  if (task === form.tasks.length) {
    const added = addTask(form, counts.runs[task].least, counts.runs[task].most);
    added.origin = earliestStart;
    if (due) [added.due, added.lateWeight] = [due.cycle, due.weight ?? 1];
  }
  const latest = Math.min(latestEnd, horizon, Number.MAX_SAFE_INTEGER) - delay;
  return addWay(
    form,
    delay,
    Math.max(earliestStart, fixedStart ?? 0),
    Math.min(latest, fixedStart ?? Infinity),
  );
}

function mostAtOnce({ levels }: Lots, { delay, picks, effects }: Way): number {
  if (delay === 0) return Infinity;
  const byTools = minOf(effects, ({ level, during }) => {
    const { initial, rises, makers } = levels[level];
    const given = initial + sumOf(rises, ({ quantity }) => quantity);
    return during < 0 && makers.length === 0 ? Math.floor(given / -during) : Infinity;
  });
  return picks.reduce((most, { count, options }) => {
    const places = options.reduce(
      (sum, { hold }) => sum + Math.floor(levels[hold.level].initial / -hold.during),
      0,
    );
    return Math.min(most, Math.floor(places / count));
  }, byTools);
}

/** A level that falls at a launch's end, and a quota, can both be reasons to start late. */
function slides({ calendars }: Lots, { delay, effects, picks }: Way): boolean {
  const hasQuota = picks.some(({ options }) =>
    options.some(({ resource }) => calendars[resource].quotas.length > 0),
  );
  return delay > 0 && (hasQuota || effects.some(({ during, after }) => after < during));
}

function listMakers({ levels, ways, tasks }: Lots): void {
  ways.forEach(({ effects, task }, way) => {
    for (const { level, during, after, span } of effects) {
      if (after > 0) levels[level].makers.push({ way, gain: after, lead: during >= after ? 0 : span });
    }
    for (const { level, after } of tasks[task].once) {
      if (after > 0) levels[level].makers.push({ way, gain: after, lead: -Infinity });
    }
  });
}
