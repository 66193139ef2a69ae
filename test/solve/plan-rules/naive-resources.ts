// The rules of a resource, one cycle at a time.

export const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
export const cyclesIn = (from, to) =>
  Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
const inside = (cycle, { from, to }) => from <= cycle && cycle < to;

export function mayWork({ unavailable = [], shifts }, cycle) {
  return (
    !unavailable.some((interval) => interval.units === undefined && inside(cycle, interval)) &&
    (!shifts || shifts.windows.some((window) => inside(cycle % shifts.every, window)))
  );
}

function worksThrough(resource, start, end) {
  const handovers = (resource.unavailable ?? []).filter(({ from, to }) => from === to);
  return (
    cyclesIn(start, end).every((cycle) => mayWork(resource, cycle)) &&
    !handovers.some(({ from }) => start < from && from < end)
  );
}

const holders = ({ name }, tasks) => tasks.filter(({ held, start, end }) => held[name] && end > start);

export function workOn(resource, tasks, interval = { from: 0, to: Infinity }) {
  return sum(
    holders(resource, tasks),
    ({ held, working }) => held[resource.name] * working.filter((cycle) => inside(cycle, interval)).length,
  );
}

/** The first task of each batch, in time order, with the set-up that it needs. */
function turnsOn(resource, tasks) {
  const { families = [], initial, delay, cost } = resource.setups ?? {};
  const firsts = holders(resource, tasks)
    .filter((task, index, all) => all.findIndex(({ start }) => start === task.start) === index)
    .sort((a, b) => a.start - b.start);
  return firsts.map((task, index) => {
    const last = firsts[index - 1];
    const [row, column] = [last ? last.process.family : initial, task.process.family].map((family) =>
      families.indexOf(family),
    );
    return { ...task, last, setup: delay?.[row]?.[column] ?? 0, setupCost: cost?.[row]?.[column] ?? 0 };
  });
}

export function costOf(resource, tasks) {
  const turns = turnsOn(resource, tasks);
  const paid = resource.batch ? sum(turns, ({ working }) => working.length) : workOn(resource, tasks);
  return (resource.costPerCycle ?? 0) * paid + sum(turns, ({ setupCost }) => setupCost);
}

export function unitsAt({ capacity = 1, unavailable = [] }, cycle) {
  return Math.max(0, capacity - sum(unavailable, (away) => (inside(cycle, away) ? (away.units ?? 0) : 0)));
}

/** The intervals of a workload that begin before `end`. */
function repeatsOf({ from, to, every }, end) {
  const shifts = every ? cyclesIn(0, end + 1).map((repeat) => repeat * every) : [0];
  return shifts
    .map((shift) => ({ from: from + shift, to: to + shift }))
    .filter((interval, index) => index === 0 || interval.from < end);
}

export function keepsResource(resource, all) {
  const { name, capacity = 1, gap = 0, workload = [], batch } = resource;
  const tasks = holders(resource, all);
  const last = Math.max(0, ...tasks.map(({ end }) => end));
  const load = (cycle, rest) =>
    sum(tasks, ({ start, end, held }) => (start <= cycle && cycle < end + rest ? held[name] : 0));
  const fitTogether = (a, b) =>
    a.end + gap <= b.start ||
    b.end + gap <= a.start ||
    (a.start === b.start && a.end === b.end && a.process.family === b.process.family);
  const isSetUp = ({ start, setup, last: before }) =>
    setup === 0 || (start - setup >= (before?.end ?? 0) && worksThrough(resource, start - setup, start + 1));
  return (
    tasks.every(({ process, start, end }) => process.pauses || worksThrough(resource, start, end)) &&
    cyclesIn(0, last).every(
      (cycle) => load(cycle, 0) <= unitsAt(resource, cycle) && load(cycle, gap) <= capacity,
    ) &&
    (!batch || tasks.every((a) => tasks.every((b) => fitTogether(a, b)))) &&
    (!resource.setups || turnsOn(resource, tasks).every(isSetUp)) &&
    workload.every((limit) =>
      repeatsOf(limit, last).every((interval) => workOn(resource, tasks, interval) <= limit.max),
    )
  );
}

export function worksEnough(resource, tasks, horizon = 0) {
  return (resource.workload ?? []).every(({ min = 0, ...limit }) =>
    repeatsOf(limit, horizon).every(
      (interval, index) => (index > 0 && interval.to > horizon) || workOn(resource, tasks, interval) >= min,
    ),
  );
}
