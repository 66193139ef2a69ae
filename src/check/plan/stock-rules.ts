import { type Stock, stockNames } from "../../model/model.js";
import { type Cause, insufficient, MAX_EXACT, overflow } from "../faults.js";
import { ExactSum } from "../repeats/exact-sum.js";
import { type Flow, flowOf, LevelWalk, oneFlow } from "../repeats/level-walk.js";
import { isBefore, type Moment, timesBefore, timesBy } from "../repeats/train.js";
import { broken, type Job } from "./jobs.js";
import type { Run, Schedule } from "./runs.js";

// Ranks within a cycle. Between the arrivals and the withdrawals come the launches, by entry.
const ARRIVALS = -(2 ** 30);
const DELIVERIES = -1;
const WITHDRAWALS = 2 ** 29;
const CLOSE = WITHDRAWALS + 1;

/** A fault that shows at a moment, which may be later than the launch to blame, if there is one. */
export interface StockFault extends Moment {
  blame?: Moment;
  /** Given every stock's level just before the moment. */
  explain(levels: Record<string, number>): Cause;
}

type StockTest = (stock: Stock, schedule: Schedule, last: number) => StockFault | undefined;

/** A new field of a stock does not compile until it is listed here. */
const TESTS = Object.values({
  quantity: runsOut,
  floor: belowFloor,
  capacity: aboveCapacity,
  changes: "see runsOut",
  final: "see shortOfFinal",
} satisfies Record<Exclude<keyof Stock, "name" | "comment">, StockTest | string>).filter(
  (test) => typeof test === "function",
);

/**
 * The first fault in a stock before `limit`. Until then every launch happens as written, so each stock
 * can be followed on its own.
 */
export function firstStockFault(schedule: Schedule, limit: Moment): StockFault | undefined {
  const declared = new Map(schedule.model.stocks.map((stock) => [stock.name, stock]));
  let first: StockFault | undefined;
  for (const name of stockNames(schedule.model)) {
    const stock = declared.get(name) ?? { name, quantity: 0 };
    for (const test of TESTS) {
      const fault = test(stock, schedule, Math.min((first ?? limit).cycle, MAX_EXACT));
      if (fault && isBefore(fault, first ?? limit)) first = fault;
    }
  }
  return first;
}

/** Every stock's level just before `moment`. */
export function levelsBefore(
  { model, runs }: Schedule,
  moment: Moment = { cycle: Infinity, rank: 0 },
): Record<string, number> {
  const levels = new Map(stockNames(model).map((name) => [name, new ExactSum()]));
  const levelOf = (name: string): ExactSum => levels.get(name) as ExactSum;
  for (const stock of model.stocks) {
    levelOf(stock.name).add(stock.quantity, 1);
    for (const change of changesOf(stock))
      levelOf(stock.name).add(change.change, timesBefore(change, moment));
  }
  for (const [{ moves }, { begun, ended }] of tallyBefore(runs, moment)) {
    for (const [name, { takes, gives }] of moves) {
      levelOf(name).addMultiple(-takes, begun);
      levelOf(name).addMultiple(gives, ended);
    }
  }
  return Object.fromEntries(Array.from(levels, ([name, { value }]) => [name, value]));
}

function tallyBefore(runs: Run[], moment: Moment): Map<Job, Record<"begun" | "ended", ExactSum>> {
  const tallies = new Map<Job, Record<"begun" | "ended", ExactSum>>();
  for (const run of runs) {
    const { job, count, duration, rank } = run;
    const tally = tallies.get(job) ?? { begun: new ExactSum(), ended: new ExactSum() };
    tallies.set(job, tally);
    const begun = timesBefore(run, moment);
    const lastArrival = ARRIVALS + rank < moment.rank ? moment.cycle : moment.cycle - 1;
    tally.begun.add(count, begun);
    tally.ended.add(count, duration > 0 ? timesBy(run, lastArrival - duration) : begun);
  }
  return tallies;
}

export function shortOfFinal({ name, final = 0 }: Stock, levels: Record<string, number>): Cause | undefined {
  return levels[name] < final
    ? broken("final", `${name} ends at ${levels[name]}, and the least is ${final}`)
    : undefined;
}

function changesOf({ changes = [] }: Stock): Flow[] {
  return changes.map(({ cycle, quantity }) =>
    oneFlow(cycle, quantity < 0 ? WITHDRAWALS : DELIVERIES, quantity),
  );
}

/** In the order in which they happen within a cycle. */
function flowsOf(stock: Stock, schedule: Schedule): Flow[] {
  const arrivals: Flow[] = [];
  const launches: Flow[] = [];
  for (const run of schedule.moving(stock.name)) {
    const { cycle, rank, count, duration, job } = run;
    const { takes, gives } = job.moves.get(stock.name) ?? { takes: 0, gives: 0 };
    if (duration > 0 && gives > 0)
      arrivals.push(flowOf(run, cycle + duration, ARRIVALS + rank, 0, gives * count));
    // Launches that take no time follow one another, so each can use what the one before gave back.
    const gain = (duration > 0 ? 0 : gives) - takes;
    if (takes > 0 || gain > 0)
      launches.push(flowOf(run, cycle, rank, takes + Math.max(0, -gain) * (count - 1), gain * count));
  }
  const changes = changesOf(stock);
  const [deliveries, withdrawals] = [DELIVERIES, WITHDRAWALS].map((rank) =>
    changes.filter((flow) => flow.rank === rank),
  );
  return arrivals.concat(deliveries, launches, withdrawals);
}

function runsOut(stock: Stock, schedule: Schedule, last: number): StockFault | undefined {
  const { name, quantity } = stock;
  const walk = new LevelWalk(quantity, flowsOf(stock, schedule), schedule.effort.on(name));
  const flow = walk.firstBreach(last);
  if (!flow) return undefined;
  const { cycle, rank, need } = flow;
  const { level } = walk;
  const explain = (): Cause => {
    if (level >= need) return overflow(name);
    return rank === WITHDRAWALS
      ? broken("changes", `${need} ${name} are withdrawn, and there are ${level}`)
      : insufficient(name, need, level);
  };
  return { cycle, rank, blame: launchOf(flow, schedule), explain };
}

function belowFloor(stock: Stock, schedule: Schedule, last: number): StockFault | undefined {
  return stock.floor ? pastLimit(stock, "floor", stock.floor, schedule, last) : undefined;
}

function aboveCapacity(stock: Stock, schedule: Schedule, last: number): StockFault | undefined {
  return stock.capacity === undefined
    ? undefined
    : pastLimit(stock, "capacity", stock.capacity, schedule, last);
}

/**
 * Only the level at the close of a cycle counts, which is the lowest if all gains are put first. A
 * capacity is a floor for the negated level.
 */
function pastLimit(
  stock: Stock,
  rule: "floor" | "capacity",
  limit: number,
  schedule: Schedule,
  last: number,
): StockFault | undefined {
  const { name, quantity } = stock;
  const sign = rule === "floor" ? 1 : -1;
  const flows = flowsOf(stock, schedule);
  for (const flow of flows) {
    flow.change *= sign;
    flow.need = Math.max(0, -flow.change);
  }
  const [gains, losses] = [
    flows.filter(({ change }) => change > 0),
    flows.filter(({ change }) => change < 0),
  ];
  const walk = new LevelWalk(
    sign * quantity,
    gains.concat(oneFlow(0, CLOSE, 0), losses),
    schedule.effort.on(name),
    sign * limit,
  );
  const flow = walk.firstBreach(last);
  if (!flow) return undefined;
  const { cycle } = flow;
  const explain = (levels: Record<string, number>): Cause =>
    flow.change > 0
      ? overflow(name)
      : broken(rule, `${name} stands at ${levels[name]} in cycle ${cycle}, and its ${rule} is ${limit}`);
  return { cycle, rank: CLOSE, blame: launchOf(flow, schedule), explain };
}

function launchOf({ cycle, rank }: Flow, { runs }: Schedule): Moment | undefined {
  if (rank >= DELIVERIES) return rank >= 0 && rank < WITHDRAWALS ? { cycle, rank } : undefined;
  const run = runs.find((known) => known.rank === rank - ARRIVALS) as Run;
  return { cycle: cycle - run.duration, rank: run.rank };
}
