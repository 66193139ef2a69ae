// The rules of a plan, read as literally as can be: single launches, one cycle at a time.

/** Single launches in time order, each with its process and mode merged. */
export function tasksOf(model, launches) {
  return launches.flatMap(({ cycle, process: name, count, mode: taken, resources = [] }) => {
    const process = model.processes.find((known) => known.name === name);
    const mode = process.modes?.find((known) => known.name === taken) ?? {};
    const both = (field) => [...(process[field] ?? []), ...(mode[field] ?? [])];
    const units = (resource) => both("uses").find(({ from }) => from.includes(resource)).units ?? 1;
    return Array(count).fill({
      process,
      start: cycle,
      end: cycle + (mode.delay ?? process.delay),
      needs: both("needs"),
      results: both("results"),
      cost: (process.cost ?? 0) + (mode.cost ?? 0),
      held: Object.fromEntries(resources.map((resource) => [resource, units(resource)])),
    });
  });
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

const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const inside = (cycle, { from, to }) => from <= cycle && cycle < to;
const within = (value, { min = 0, max = Infinity } = {}) => min <= value && value <= max;
const endOf = (tasks) => Math.max(0, ...tasks.map(({ end }) => end));
const of = (tasks, ...names) => tasks.filter(({ process }) => names.includes(process.name));

/** Whether the tasks keep the rules on processes and resources that no further launch could mend. */
export function staysInLimits(model, tasks) {
  return (
    tasks.every(
      (task) =>
        isTimely(task, model) && of(tasks, task.process.name).length <= (task.process.runs?.max ?? Infinity),
    ) &&
    (model.constraints ?? []).every((constraint) => keepsConstraint(constraint, tasks)) &&
    (model.resources ?? []).every((resource) => keepsResource(resource, tasks))
  );
}

function isTimely({ start, end, process }, { horizon = Infinity }) {
  const { earliestStart = 0, latestEnd = Infinity, fixedStart = start } = process;
  return start >= earliestStart && start === fixedStart && end <= latestEnd && end <= horizon;
}

function keepsConstraint({ kind, before, after, lag = 0, processes = [], among, max }, tasks) {
  const group = of(tasks, ...processes);
  const everyPair = (test) => group.every((a, i) => group.every((b, j) => i === j || test(a, b)));
  switch (kind) {
    case "precedence":
      return of(tasks, before).every((a) => of(tasks, after).every((b) => b.start >= a.end + lag));
    case "noOverlap":
      return everyPair((a, b) => Math.max(a.start, b.start) >= Math.min(a.end, b.end));
    case "choose":
      return within(new Set(group.map(({ process }) => process)).size, { max });
    case "sameResource":
      return everyPair((a, b) => among.every((name) => !a.held[name] === !b.held[name]));
    case "distinctResource":
      return everyPair(
        (a, b) => a.process === b.process || !among.some((name) => a.held[name] && b.held[name]),
      );
    default:
      return true;
  }
}

function keepsResource({ name, capacity = 1, gap = 0, unavailable = [], shifts, workload = [] }, all) {
  const tasks = all.filter(({ held, start, end }) => held[name] && end > start);
  const load = (cycle, rest) =>
    sum(tasks, ({ start, end, held }) => (start <= cycle && cycle < end + rest ? held[name] : 0));
  const cycles = [...Array(endOf(tasks)).keys()];
  const mayWork = (cycle) =>
    !unavailable.some((interval) => inside(cycle, interval)) &&
    (!shifts || shifts.windows.some((window) => inside(cycle % shifts.every, window)));
  const keepsWorkload = ({ max, every, ...interval }) =>
    (every ? cycles.map((repeat) => repeat * every) : [0]).every(
      (shift) => sum(cycles, (cycle) => (inside(cycle - shift, interval) ? load(cycle, 0) : 0)) <= max,
    );
  return (
    cycles.every((cycle) => load(cycle, gap) <= capacity && (load(cycle, 0) === 0 || mayWork(cycle))) &&
    workload.every(keepsWorkload)
  );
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

/** The objective values and the end of tasks that stay in the limits; undefined when they are no schedule. */
export function outcomeOf(model, tasks) {
  const runs = (name) => of(tasks, name).length;
  const isMet = ({ kind, process, requires, processes, min }) =>
    kind === "implies"
      ? !runs(process) || runs(requires)
      : kind !== "choose" || within(processes.filter(runs).length, { min });
  if (!model.processes.every((process) => within(runs(process.name), process.runs))) return undefined;
  const levels = (model.constraints ?? []).every(isMet) && replay(model, tasks);
  if (!levels || model.stocks.some(({ name, final = 0 }) => levels[name] < final)) return undefined;
  const rate = (held) =>
    sum(model.resources ?? [], ({ name, costPerCycle = 0 }) => costPerCycle * (held[name] ?? 0));
  const measures = {
    makespan: endOf(tasks),
    cost: sum(tasks, ({ cost, start, end, held }) => cost + (end - start) * rate(held)),
    flowTime: sum(tasks, ({ end, process }) => end - (process.earliestStart ?? 0)),
    tardiness: sum(tasks, ({ end, process: { due } }) =>
      due ? (due.weight ?? 1) * Math.max(0, end - due.cycle) : 0,
    ),
  };
  const term = ({ maximize, minimize, weight = 1 }) =>
    weight * (maximize ? -levels[maximize] : measures[minimize]);
  const value = (goal) => (typeof goal === "string" ? levels[goal] : sum(goal.weighted ?? [goal], term));
  return { objectives: model.goals.filter((goal) => goal !== "time").map(value), end: measures.makespan };
}

export function judge(model, launches) {
  const tasks = tasksOf(model, launches);
  return staysInLimits(model, tasks) ? outcomeOf(model, tasks) : undefined;
}
