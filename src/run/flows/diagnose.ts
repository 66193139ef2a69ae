// Says why a goal is not made.

import { byStock, forEachAmount, forEachUser, netEffects, type Users } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { tirelessProcess } from "../../compile/flows/structure.js";
import { supplyLimits } from "../../compile/flows/supply.js";
import { earliestStarts } from "../../compile/flows/timing.js";
import type { Diagnosis } from "../../model/result.js";

export interface Names {
  stocks: string[];
  processes: string[];
}

interface Shortage {
  process: number;
  stock: number;
  need: number;
}

/** `problem` is the one before presolve. Unless `isProven`, only a cause that is certain is given. */
export function whyNotMade(
  problem: Problem,
  goal: number,
  names: Names,
  isProven: boolean,
): Diagnosis | undefined {
  const changes = byStock(netEffects(problem), problem.initial.length);
  const makers = makersOf(changes, goal);
  const starts = earliestStarts(problem);
  const say = (cause: string, processes: number[]): Diagnosis => ({
    message: `${names.stocks[goal]} is not made: ${cause}`,
    processes: processes.map((process) => names.processes[process]),
  });
  if (makers.length === 0) return say("no process gives more of it than it takes", []);

  const finishOf = (process: number): number => starts[process] + problem.delays[process];
  const first = makers.reduce((a, b) => (finishOf(b) < finishOf(a) ? b : a));
  if (finishOf(first) < Infinity && finishOf(first) > problem.horizon) {
    return say(`${names.processes[first]} cannot finish before cycle ${finishOf(first)}, past the horizon`, [
      first,
    ]);
  }

  const supply = supplyLimits({ ...problem, horizon: Infinity }).stocks;
  const most = (stock: number): number =>
    makersOf(changes, stock).some((process) => starts[process] < Infinity)
      ? supply[stock]
      : problem.initial[stock];
  const shortage = rootShortage(problem, changes, first, most);
  if (shortage) {
    const { process, stock, need } = shortage;
    const cause = `${names.processes[process]} needs ${need} ${names.stocks[stock]}`;
    return say(`${cause}, and there ${most(stock) === 0 ? "is never any" : `are at most ${most(stock)}`}`, [
      process,
    ]);
  }
  if (!isProven) return undefined;
  const { process, stock } = scarcestNeed(problem, first, supply);
  const inTime = problem.horizon < Infinity ? " in time" : "";
  const what = stock < 0 ? "what it needs" : `enough ${names.stocks[stock]}`;
  return say(`${names.processes[process]} cannot get ${what}${inTime}, or not at a gain`, [process]);
}

/** For a model whose only goal is time. */
export function whyNeverIdle(problem: Problem, names: Names, isProven: boolean): Diagnosis {
  const state = `a state in which nothing more can be launched${problem.horizon < Infinity ? " by the horizon" : ""}`;
  const tireless = tirelessProcess(problem);
  const processes = tireless === undefined ? [] : [names.processes[tireless]];
  const cause = processes.map((name) => `: ${name} can always run again`).join("");
  return {
    message: isProven ? `no schedule reaches ${state}${cause}` : `no way was found to ${state}`,
    processes,
  };
}

function makersOf(changes: Users, stock: number): number[] {
  const makers: number[] = [];
  forEachUser(changes, stock, (process, change) => {
    if (change > 0) makers.push(process);
  });
  return makers;
}

/** Follows a need that can never be met upstream, for as long as its maker has one too. */
function rootShortage(
  problem: Problem,
  changes: Users,
  start: number,
  most: (stock: number) => number,
): Shortage | undefined {
  let shortage: Shortage | undefined;
  const visited = new Set([start]);
  for (const process of visited) {
    const before = shortage;
    forEachAmount(problem.needs, process, (stock, need) => {
      if (shortage === before && most(stock) < need) shortage = { process, stock, need };
    });
    const [maker] = shortage && shortage !== before ? makersOf(changes, shortage.stock) : [];
    if (maker !== undefined) visited.add(maker);
  }
  return shortage;
}

function scarcestNeed(problem: Problem, process: number, supply: Float64Array): Shortage {
  let scarcest = { process, stock: -1, need: 1 };
  forEachAmount(problem.needs, process, (stock, need) => {
    if (problem.initial[stock] >= need) return;
    if (scarcest.stock < 0 || supply[stock] / need < supply[scarcest.stock] / scarcest.need) {
      scarcest = { process, stock, need };
    }
  });
  return scarcest;
}
