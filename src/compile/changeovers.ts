// Changeovers that are written with stocks, restated as the set-ups of a machine. One token passes among
// the stocks, each of which is a setting: jobs borrow it, and changeovers only move it on.

import { addTo, sumOf } from "../model/lists.js";
import type { Amount, Model, Process } from "../model/model.js";
import type { Resource } from "../model/plan.js";
import { weightsOf } from "./goals.js";
import type { Recipe } from "./recipes.js";
import type { Mentions } from "./runs/mentions.js";

/** The table of routes takes time in the cube of this. */
const MOST_SETTINGS = 150;

/** The changeovers, as indices of recipes, from one setting to another. */
export interface Route {
  ways: number[];
  delay: number;
  cost: number;
}

export interface Machine {
  initial: string;
  /** By process: the setting that it needs. */
  settings: Map<Process, string>;
  /** The changeovers. */
  movers: Set<Process>;
  route(from: string, to: string): Route;
}

/** `machines[i]` is the model's resource `i` past those that it had. Its recipes keep their indices. */
export interface Restated {
  model: Model;
  machines: Machine[];
}

type Move = { way: number; recipe: Recipe; from: string; to: string };

export function restateChangeovers(
  model: Model,
  recipes: readonly Recipe[],
  mentions: Mentions,
): Restated | undefined {
  const goals = weightsOf(model).map(({ measures }) => measures);
  // A changeover is a launch and so has a flow time, which a set-up has not.
  if (goals.some(({ flowTime }) => flowTime > 0) || model.processes.some(({ family }) => family))
    return undefined;
  const moves = recipes.flatMap((recipe, way) => moveOf(recipe, way, mentions) ?? []);
  const machines: Machine[] = [];
  const replaced = new Map<string, string>();
  for (const group of connected(moves)) {
    const stocks = new Set(group.flatMap(({ from, to }) => [from, to]));
    const machine = machineOf(
      model,
      recipes,
      group,
      stocks,
      goals.some(({ cost }) => cost > 0),
    );
    if (!machine || [...stocks].some((name) => mentions.wantedHigh.has(name) || mentions.wantedLow.has(name)))
      continue;
    for (const name of stocks) replaced.set(name, `settings:${machines.length}`);
    machines.push(machine);
  }
  if (machines.length === 0) return undefined;
  const familyOf = (process: Process): string =>
    machines.map(({ settings }) => settings.get(process)).join(":");
  const processes = model.processes.map((process) =>
    machines.some(({ movers }) => movers.has(process))
      ? { ...process, runs: { max: 0 } }
      : {
          ...withMachines(process, replaced),
          modes: process.modes?.map((mode) => withMachines(mode, replaced)),
          family: familyOf(process),
        },
  );
  const resources = machines.map((machine, index) => resourceOf(machine, `settings:${index}`, familyOf));
  return { model: { ...model, processes, resources: [...(model.resources ?? []), ...resources] }, machines };
}

function moveOf(recipe: Recipe, way: number, { named }: Mentions): Move | undefined {
  const isOne = (list: Amount[]): boolean => list.length === 1 && list[0].quantity === 1;
  if (!isOne(recipe.process.needs) || !isOne(recipe.process.results)) return undefined;
  const { name, needs, results, delay: _delay, cost: _cost, comment: _comment, ...rules } = recipe.process;
  if (named.has(name) || Object.values(rules).some((rule) => rule !== undefined)) return undefined;
  return needs[0].stock === results[0].stock
    ? undefined
    : { way, recipe, from: needs[0].stock, to: results[0].stock };
}

function connected(moves: Move[]): Move[][] {
  const touching = new Map<string, Move[]>();
  for (const move of moves) for (const stock of [move.from, move.to]) addTo(touching, stock, move);
  return moves.flatMap((first) => {
    if (!touching.has(first.from)) return [];
    const group = new Set([first]);
    for (const { from, to } of group) {
      for (const stock of [from, to]) for (const move of touching.get(stock) ?? []) group.add(move);
      for (const stock of [from, to]) touching.delete(stock);
    }
    return [[...group]];
  });
}

/** Undefined unless the stocks hold one token, every other process only borrows it, and one route is best between any two jobs. */
function machineOf(
  model: Model,
  recipes: readonly Recipe[],
  moves: Move[],
  stocks: Set<string>,
  mindsCost: boolean,
): Machine | undefined {
  const listed = model.stocks.filter(({ name }) => stocks.has(name));
  const hasRules = listed.some(
    ({ capacity, floor, changes, final }) => (capacity ?? floor ?? changes ?? final) !== undefined,
  );
  if (hasRules || stocks.size > MOST_SETTINGS || sumOf(listed, ({ quantity }) => quantity) !== 1)
    return undefined;
  const movers = new Set(moves.map(({ recipe }) => recipe.process));
  const settings = new Map<Process, string>();
  for (const recipe of recipes.filter(({ process }) => !movers.has(process))) {
    for (const { stock, takes, gives } of recipe.flows.filter((flow) => stocks.has(flow.stock))) {
      if (
        takes !== 1 ||
        gives !== 1 ||
        recipe.delay === 0 ||
        (settings.get(recipe.process) ?? stock) !== stock
      )
        return undefined;
      settings.set(recipe.process, stock);
    }
  }
  const initial = listed.find(({ quantity }) => quantity === 1)?.name as string;
  const [fastest, cheapest] = [
    routesOf(moves, stocks, "delay", "cost"),
    routesOf(moves, stocks, "cost", "delay"),
  ];
  const used = [...new Set(settings.values())];
  const isClear = [initial, ...used].every((from) =>
    used.every(
      (to) =>
        fastest(from, to).delay < Infinity &&
        (!mindsCost || fastest(from, to).cost === cheapest(from, to).cost),
    ),
  );
  return isClear && used.length > 0 ? { initial, settings, movers, route: fastest } : undefined;
}

/** Floyd and Warshall's shortest paths. */
function routesOf(
  moves: Move[],
  stocks: Set<string>,
  first: "delay" | "cost",
  second: "delay" | "cost",
): Machine["route"] {
  const numbers = new Map([...stocks].map((name, index) => [name, index]));
  const rowOf = (name: string): number => numbers.get(name) as number;
  const table = [...stocks].map((from) =>
    [...stocks].map(
      (to): Route =>
        from === to ? { ways: [], delay: 0, cost: 0 } : { ways: [], delay: Infinity, cost: Infinity },
    ),
  );
  const extend = (row: Route[], to: number, head: Route, tail: Route): void => {
    const gain =
      row[to][first] - (head[first] + tail[first]) || row[to][second] - (head[second] + tail[second]);
    if (gain > 0)
      row[to] = {
        ways: head.ways.concat(tail.ways),
        delay: head.delay + tail.delay,
        cost: head.cost + tail.cost,
      };
  };
  for (const { way, recipe, from, to } of moves)
    extend(table[rowOf(from)], rowOf(to), table[0][0], {
      ways: [way],
      delay: recipe.delay,
      cost: recipe.cost,
    });
  for (let via = 0; via < table.length; via++) {
    for (const row of table)
      for (let to = 0; to < table.length; to++) extend(row, to, row[via], table[via][to]);
  }
  return (from, to) => table[rowOf(from)][rowOf(to)];
}

function withMachines<Part extends Partial<Pick<Process, "needs" | "results" | "uses">>>(
  part: Part,
  machines: Map<string, string>,
): Part {
  const { needs = [], results = [], uses = [] } = part;
  const isKept = ({ stock }: Amount): boolean => !machines.has(stock);
  const held = needs.flatMap(({ stock }) => machines.get(stock) ?? []).map((name) => ({ from: [name] }));
  return { ...part, needs: needs.filter(isKept), results: results.filter(isKept), uses: uses.concat(held) };
}

function resourceOf(
  { initial, settings, route }: Machine,
  name: string,
  familyOf: (process: Process) => string,
): Resource {
  const rows = new Map([
    [":initial:", initial],
    ...Array.from(settings, ([process, setting]) => [familyOf(process), setting] as const),
  ]);
  const tableOf = (field: "delay" | "cost"): number[][] =>
    Array.from(rows.values(), (from) =>
      Array.from(rows.values(), (to, column) => (column === 0 ? 0 : route(from, to)[field])),
    );
  return {
    name,
    setups: {
      families: [...rows.keys()],
      initial: ":initial:",
      delay: tableOf("delay"),
      cost: tableOf("cost"),
    },
  };
}
