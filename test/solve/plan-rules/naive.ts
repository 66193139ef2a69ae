// The rules of a plan, read as literally as can be: single launches, one cycle at a time.

import {
  costOf,
  cyclesIn,
  keepsResource,
  mayWork,
  sum,
  unitsAt,
  workOn,
  worksEnough,
} from "./naive-resources.js";

/** Single launches in time order, each with its process and mode merged. */
export function tasksOf(model, launches) {
  return launches.flatMap(({ cycle, process: name, count, mode: taken, resources = [], duration }) => {
    const process = model.processes.find((known) => known.name === name);
    const mode = process.modes?.find((known) => known.name === taken) ?? {};
    const both = (field) => [...(process[field] ?? []), ...(mode[field] ?? [])];
    const units = (resource) => both("uses").find(({ from }) => from.includes(resource)).units ?? 1;
    const held = Object.fromEntries(resources.map((resource) => [resource, units(resource)]));
    const delay = mode.delay ?? process.delay;
    const end = cycle + (duration ?? delay);
    const works = (now) => (model.resources ?? []).every((one) => !held[one.name] || mayWork(one, now));
    return Array(count).fill({
      process,
      start: cycle,
      end,
      delay,
      maxDelay: mode.maxDelay ?? process.maxDelay ?? delay,
      working: cyclesIn(cycle, end).filter((now) => !process.pauses || works(now)),
      needs: both("needs"),
      results: both("results"),
      cost: (process.cost ?? 0) + (mode.cost ?? 0),
      held,
    });
  });
}

/** The launch with each length that it may have, up to `longest`. */
export function lengthsOf(model, launch, longest) {
  const [{ delay }] = tasksOf(model, [launch]);
  return cyclesIn(delay, Math.max(delay, longest) + 1)
    .map((duration) => (duration === delay ? launch : { ...launch, duration }))
    .filter((option) => lastsRightly(tasksOf(model, [option])[0]));
}

function lastsRightly({ process, start, end, delay, maxDelay, working }) {
  if (!process.pauses) return end - start >= delay && (maxDelay === "none" || end - start <= maxDelay);
  if (delay === 0) return start === end;
  return working.length === delay && working[0] === start && working.at(-1) === end - 1;
}

/** Every way to launch a process once: each mode with each pick of resources. */
export function waysOf(process) {
  return (process.modes ?? [{}]).flatMap((mode) =>
    [...(process.uses ?? []), ...(mode.uses ?? [])]
      .map(({ from, count = 1 }) => subsets(from).filter((subset) => subset.length === count))
      .reduce((picks, options) => picks.flatMap((pick) => options.map((more) => [...pick, ...more])), [[]])
      .map((resources) => ({ process: process.name, count: 1, mode: mode.name, resources })),
  );
}

function subsets([first, ...rest]) {
  return first === undefined ? [[]] : subsets(rest).flatMap((subset) => [subset, [first, ...subset]]);
}

const within = (value, { min = -Infinity, max = Infinity } = {}) => min <= value && value <= max;
const endOf = (tasks) => Math.max(0, ...tasks.map(({ end }) => end));
const of = (tasks, ...names) => tasks.filter(({ process }) => names.includes(process.name));

/** Whether the tasks keep the rules on processes and resources that no further launch could mend. */
export function staysInLimits(model, tasks) {
  return (
    tasks.every(
      (task) =>
        isTimely(task, model) &&
        lastsRightly(task) &&
        of(tasks, task.process.name).length <= (task.process.runs?.max ?? Infinity),
    ) &&
    (model.constraints ?? []).every((constraint) => keepsConstraint(constraint, tasks)) &&
    (model.resources ?? []).every((resource) => keepsResource(resource, tasks))
  );
}

function isTimely({ start, end, process }, { horizon = Infinity }) {
  const { earliestStart = 0, latestEnd = Infinity, fixedStart = start } = process;
  return start >= earliestStart && start === fixedStart && end <= latestEnd && end <= horizon;
}

function keepsConstraint(constraint, tasks) {
  const {
    kind,
    before,
    after,
    from = "end",
    to = "start",
    lag = 0,
    maxLag,
    processes = [],
    among,
    max,
  } = constraint;
  const group = of(tasks, ...processes);
  const everyPair = (test) => group.every((a, i) => group.every((b, j) => i === j || test(a, b)));
  switch (kind) {
    case "precedence":
      return of(tasks, before).every((a) =>
        of(tasks, after).every((b) => within(b[to] - a[from], { min: lag, max: maxLag })),
      );
    case "sameOrder": {
      const lead = (names, i, j) => of(tasks, names[j])[0]?.start - of(tasks, names[i])[0]?.start;
      const { sequences } = constraint;
      const positions = [...sequences[0].keys()];
      const isReversed = (i, j) =>
        sequences.some((names) => lead(names, i, j) > 0) && sequences.some((names) => lead(names, i, j) < 0);
      return !positions.some((i) => positions.some((j) => isReversed(i, j)));
    }
    case "noOverlap":
      return everyPair((a, b) => Math.max(a.start, b.start) >= Math.min(a.end, b.end));
    case "choose":
      return within(new Set(group.map(({ process }) => process)).size, { max });
    case "sameResource":
      return everyPair((a, b) => among.every((name) => name in a.held === name in b.held));
    case "distinctResource":
      return everyPair(
        (a, b) => a.process === b.process || !among.some((name) => name in a.held && name in b.held),
      );
    default:
      return true;
  }
}

/** The stocks at the end, or after the launches of cycle `until`; undefined when a rule is broken by then. */
export function replay(model, tasks, until = Infinity) {
  const levels = Object.fromEntries(model.stocks.map(({ name, quantity }) => [name, quantity]));
  const changes = model.stocks.flatMap(({ name, changes = [] }) =>
    changes.map((change) => ({ stock: name, ...change })),
  );
  let short = false;
  const add = (amounts, sign = 1) => {
    for (const { stock, quantity } of amounts) {
      levels[stock] = (levels[stock] ?? 0) + sign * quantity;
      short ||= levels[stock] < 0;
    }
  };
  const last = Math.max(endOf(tasks), ...changes.map(({ cycle }) => cycle));
  for (let now = 0; now <= last && !short; now++) {
    add(changes.filter(({ cycle, quantity }) => cycle === now && quantity > 0));
    for (const { start, end, results } of tasks) if (start < now && end === now) add(results);
    for (const { start, end, needs, results } of tasks) {
      if (start === now) add(needs, -1);
      if (start === now && end === now) add(results);
    }
    if (now === until) break;
    add(changes.filter(({ cycle, quantity }) => cycle === now && quantity < 0));
    short ||= model.stocks.some(
      ({ name, floor, capacity }) => !within(levels[name], { min: floor, max: capacity }),
    );
  }
  return short ? undefined : levels;
}

function linearSum(terms, tasks, levels, variables) {
  const value = ({ variable, stock, runs, start, end, duration }) => {
    if (variable) return variables[variable];
    if (stock) return levels[stock];
    if (runs) return of(tasks, runs).length;
    const [task = { start: 0, end: 0 }] = of(tasks, start ?? end ?? duration);
    return start ? task.start : end ? task.end : task.end - task.start;
  };
  return sum(terms, (term) => (term.weight ?? 1) * value(term));
}

function isMet(constraint, tasks, linear) {
  const holds = (part) => isMet(part, tasks, linear);
  const runs = (name) => of(tasks, name).length > 0;
  switch (constraint.kind) {
    case "implies":
      return !runs(constraint.process) || runs(constraint.requires);
    case "choose":
      return within(constraint.processes.filter(runs).length, constraint);
    case "linear":
      return within(linear(constraint.terms), constraint);
    case "atLeast":
      return constraint.of.filter(holds).length >= constraint.count;
    case "not":
      return !holds(constraint.constraint);
    case "if":
      return holds(constraint.condition)
        ? holds(constraint.then)
        : !constraint.else || holds(constraint.else);
    default:
      return keepsConstraint(constraint, tasks);
  }
}

function measuresOf(model, tasks) {
  const dated = tasks.flatMap(({ end, process: { due } }) =>
    due ? { weight: 1, earlyWeight: 1, ...due, over: end - due.cycle } : [],
  );
  const tardiness = dated.map(({ weight, over }) => weight * Math.max(0, over));
  return {
    makespan: endOf(tasks),
    cost: sum(tasks, ({ cost }) => cost) + sum(model.resources ?? [], (resource) => costOf(resource, tasks)),
    flowTime: sum(tasks, ({ end, process }) => end - (process.earliestStart ?? 0)),
    tardiness: sum(tardiness, (cycles) => cycles),
    earliness: sum(dated, ({ earlyWeight, over }) => earlyWeight * Math.max(0, -over)),
    lateCount: sum(dated, ({ weight, over }) => (over > 0 ? weight : 0)),
    maxTardiness: Math.max(0, ...tardiness),
  };
}

/** The objective values and the end of tasks that stay in the limits; undefined when they are no schedule. */
export function outcomeOf(model, tasks, variables = {}) {
  if (!model.processes.every(({ name, runs }) => within(of(tasks, name).length, runs))) return undefined;
  if (!(model.variables ?? []).every((range) => within(variables[range.name], range))) return undefined;
  const levels = replay(model, tasks);
  if (!levels || model.stocks.some(({ name, final = 0 }) => levels[name] < final)) return undefined;
  const linear = (terms) => linearSum(terms, tasks, levels, variables);
  if (!(model.constraints ?? []).every((constraint) => isMet(constraint, tasks, linear))) return undefined;
  if (!(model.resources ?? []).every((resource) => worksEnough(resource, tasks, model.horizon)))
    return undefined;
  const measures = measuresOf(model, tasks);
  const term = ({ maximize, minimize, weight = 1 }) =>
    weight * (maximize ? -levels[maximize] : measures[minimize]);
  const value = (goal) => {
    if (typeof goal === "string") return levels[goal];
    return goal.linear ? linear(goal.linear) : sum(goal.weighted ?? [goal], term);
  };
  return { objectives: model.goals.filter((goal) => goal !== "time").map(value), end: measures.makespan };
}

export function judge(model, launches, variables) {
  const tasks = tasksOf(model, launches);
  return staysInLimits(model, tasks) ? outcomeOf(model, tasks, variables) : undefined;
}

export function indicatorsOf(model, launches) {
  const tasks = tasksOf(model, launches);
  const { makespan, cost, flowTime, tardiness, ...others } = measuresOf(model, tasks);
  const goals = JSON.stringify(model.goals);
  const usage = (resource) => {
    const work = workOn(resource, tasks);
    const available = sum(cyclesIn(0, makespan), (cycle) =>
      mayWork(resource, cycle) ? unitsAt(resource, cycle) : 0,
    );
    const picking = tasks.filter(({ held }) => resource.name in held);
    return {
      name: resource.name,
      utilisation: work && work / available,
      cost: costOf(resource, tasks),
      tasks: picking.length,
    };
  };
  const late = ({ name, due }) => ({
    process: name,
    cycles: Math.max(...of(tasks, name).map(({ end }) => end - due?.cycle)),
  });
  return {
    cost,
    flowTime,
    tardiness,
    ...Object.fromEntries(Object.entries(others).filter(([name]) => goals.includes(`"minimize":"${name}"`))),
    resources: (model.resources ?? []).map(usage),
    lateness: model.processes.map(late).filter(({ cycles }) => cycles > 0),
  };
}
