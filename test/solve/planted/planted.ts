// Models with a schedule that is known to be valid: the schedule is drawn first, and the model is then
// made as tight around it as it can be.

import { judge } from "../../../src/check/check.js";

const SPAN = 30;
/** A launch's quantities are up to one of these. */
const SCALES = [9, 9, 1000, 1e9, 2 ** 46];
const MEASURES = ["makespan", "cost", "flowTime", "tardiness"];

function diceOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const bits = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (min, max) => min + Math.floor(unit() * (max - min + 1));
  return {
    int,
    oneOf: (items) => items[int(0, items.length - 1)],
    someOf: (items) => items.filter(() => int(0, 2) === 0),
  };
}

const check = (model, launches) => judge(model, launches, Infinity);
const names = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index}`);
const amounts = (quantities) => Object.entries(quantities).map(([stock, quantity]) => ({ stock, quantity }));
const process = (name, needs, results, delay) => ({
  name,
  needs: amounts(needs),
  results: amounts(results),
  delay,
});

/** Even seeds give configs, and odd ones plans. No goal can grow without limit in a fixed time. */
export function planted(seed) {
  const dice = diceOf(seed);
  const { model, launches } = plantedConfig(dice);
  if (seed % 2 === 1) addRules(model, launches, dice);
  const { end } = check(model, launches);
  if (dice.int(0, 2) > 0) model.horizon = end + dice.oneOf([0, 0, 1, 5]);
  return { model, launches };
}

function plantedConfig(dice) {
  const { int, oneOf } = dice;
  const stocks = names("s", int(3, 10));
  const scales = Object.fromEntries(stocks.map((stock) => [stock, oneOf(SCALES)]));
  const some = () =>
    Object.fromEntries(
      names("", int(1, 2))
        .map(() => oneOf(stocks))
        .map((s) => [s, int(1, scales[s])]),
    );
  const processes = names("p", int(3, 16)).map((name) => {
    const delay = oneOf([0, 1, 2, 3, 5, 8]);
    const tool = int(0, 1) ? { [oneOf(["lathe", "oven"])]: int(1, 2) } : {};
    return process(
      name,
      { ...some(), ...tool, ...(delay === 0 && { fuel: 1 }) },
      { ...some(), ...tool },
      delay,
    );
  });
  const launches = processes.flatMap(({ name }) =>
    names("", oneOf([0, 1, 1, 2])).map(() => ({ cycle: int(0, SPAN), process: name, count: int(1, 2) })),
  );
  launches.sort((a, b) => a.cycle - b.cycle);
  const made = processes.flatMap(({ results }) => results.map(({ stock }) => stock));
  const model = {
    stocks: leastStocks(processes, launches),
    processes,
    goals: [...new Set([oneOf(made), oneOf(made)])],
  };
  if (int(0, 1)) addThinLoop(model, launches, dice);
  if (int(0, 3) === 0) addLosingLoop(model, dice);
  if (int(0, 1)) model.goals.push("time");
  return { model, launches };
}

/** What the launches need from the start, and no more. */
function leastStocks(processes, launches) {
  const events = launches.flatMap(({ cycle, process: name, count }) => {
    const { needs, results, delay } = processes.find((each) => each.name === name);
    return [
      ...needs.map(({ stock, quantity }) => ({ stock, time: cycle, change: -count * quantity })),
      ...results.map(({ stock, quantity }) => ({
        stock,
        time: cycle + (delay && delay - 0.5),
        change: count * quantity,
      })),
    ];
  });
  const [levels, lows] = [{}, {}];
  for (const { stock, change } of events.sort((a, b) => a.time - b.time)) {
    levels[stock] = (levels[stock] ?? 0) + change;
    lows[stock] = Math.min(lows[stock] ?? 0, levels[stock]);
  }
  return Object.entries(lows).map(([name, low]) => ({ name, quantity: 0 - low }));
}

/** Each round of lending gains one part in `capital`, and the house takes all that the rounds have gained. */
function addThinLoop(model, launches, { int, oneOf }) {
  const capital = oneOf([5e10, 1e12, 1e12 + 39, 2 ** 50]);
  const [rounds, wait] = [oneOf([2, 7, 7, 40, 40, 2000]), int(1, 3)];
  const bonds = oneOf([1, capital]);
  model.stocks.push({ name: "cash", quantity: capital });
  model.processes.push(
    process("lend", { cash: capital }, { bond: bonds }, wait),
    process("redeem", { bond: bonds }, { cash: capital + 1 }, 1),
    process("buy", { cash: capital + rounds }, { house: 1 }, 1),
  );
  const repeat = { count: 1, every: wait + 1, times: rounds };
  launches.push({ cycle: 0, process: "lend", ...repeat }, { cycle: wait, process: "redeem", ...repeat });
  launches.push({ cycle: rounds * (wait + 1), process: "buy", count: 1 });
  model.goals.splice(int(0, 1), 0, "house");
}

/** A loop that takes no time, and gains nothing or loses one part in 2^50. */
function addLosingLoop(model, { int }) {
  model.stocks.push({ name: "gold", quantity: 2 ** 50 + int(0, 3) });
  model.processes.push(
    process("mint", { gold: 2 ** 50 }, { coin: 3 }, 0),
    process("melt", { coin: 3 }, { gold: 2 ** 50 - int(0, 1) }, 0),
  );
  model.goals.splice(int(0, 2), 0, "gold");
}

function addRules(model, launches, dice) {
  const { int, oneOf, someOf } = dice;
  /** Sets a field to the first of these values with which the schedule is still valid, if any. */
  const trySetting = (item, field, values) => {
    const before = item[field];
    for (item[field] of values) if (check(model, launches).valid) return;
    if (before === undefined) delete item[field];
    else item[field] = before;
  };
  addResources(model, launches, dice, trySetting);
  const { stock: finals, end } = check(model, launches);
  for (const stock of model.stocks) {
    if (int(0, 2) === 0) stock.final = finals[stock.name];
    if (int(0, 15) === 0) trySetting(stock, "capacity", [Math.max(stock.quantity, finals[stock.name])]);
    if (int(0, 15) === 0)
      trySetting(stock, "changes", [[{ cycle: int(0, end), quantity: oneOf([-2, -1, 3]) }]]);
  }
  for (const each of model.processes) {
    const own = launches.filter((launch) => launch.process === each.name);
    const runs = own.reduce((sum, { count, times = 1 }) => sum + count * times, 0);
    const range = oneOf([{ min: runs, max: runs }, { max: runs + 1 }, { min: runs }, undefined]);
    if (range) each.runs = range;
    each.cost = oneOf([0, 1, 100]);
    each.due = { cycle: int(0, end), weight: int(0, 3) };
    const last = Math.max(0, ...own.map(({ cycle, every = 0, times = 1 }) => cycle + every * (times - 1)));
    if (int(0, 3) === 0) each.latestEnd = last + each.delay;
    if (int(0, 3) === 0) each.earliestStart = Math.min(last, ...own.map(({ cycle }) => cycle));
  }
  for (const kind of someOf(["precedence", "noOverlap", "choose", "implies"])) {
    const [a, b] = [model.processes[0].name, oneOf(model.processes.slice(1)).name];
    const fields = { precedence: { before: a, after: b }, implies: { process: a, requires: b } };
    const rule = {
      kind,
      ...(fields[kind] ?? { processes: [a, b] }),
      ...(kind === "choose" && { min: 1, max: int(1, 2) }),
    };
    trySetting(model, "constraints", [[...(model.constraints ?? []), rule]]);
  }
  const stock = model.goals.find((goal) => goal !== "time");
  const weighted = [{ minimize: oneOf(MEASURES), weight: int(1, 3) }, { maximize: stock }];
  model.goals.splice(int(0, 1), 0, oneOf([{ minimize: oneOf(MEASURES) }, { weighted }]));
}

function addResources(model, launches, { int, oneOf, someOf }, trySetting) {
  const crew = ["ann", "bob"];
  model.resources = crew.map((name) => ({ name, capacity: 99, costPerCycle: int(0, 2) }));
  for (const each of someOf(model.processes)) {
    const from = oneOf([crew, ["ann"], ["bob"]]);
    each.uses = [{ from }];
    for (const launch of launches) if (launch.process === each.name) launch.resources = [oneOf(from)];
  }
  const every = int(6, 12);
  const interval = (to) => ({ from: int(0, to - 1), to });
  for (const resource of model.resources) {
    trySetting(resource, "capacity", [2, 3, 5]);
    const [field, ...values] = oneOf([
      ["gap", int(1, 3)],
      ["unavailable", [interval(int(1, SPAN))]],
      ["shifts", { every, windows: [{ from: 0, to: int(1, every - 3) }, interval(every)] }],
      ["workload", ...[4, 12].map((max) => [{ ...interval(6), every, max }])],
    ]);
    trySetting(resource, field, values);
  }
}
