import { addTo } from "../../model/lists.js";
import type { Process } from "../../model/model.js";
import { type Recipe, recipeOf } from "../runs.js";
import type { Schedule } from "../schedule.js";

/** A model with more processes than this is drawn without the idle ones. */
const MOST_WITH_IDLE = 40;
/** In a project, a stock with more arrows than this would hide the order of the tasks. */
const MOST_ARROWS = 12;

/** A process, or the name of a stock. */
export type Node = Process | string;

export interface Edge {
  from: Node;
  to: Node;
  /** Absent between two tasks. */
  quantity?: number;
  /** From a tool to a process that gives it back. */
  isLoan?: boolean;
}

export interface Network {
  nodes: Node[];
  edges: Edge[];
}

/** What feeds what. Bookkeeping stocks become arrows from task to task. */
export function networkOf(schedule: Schedule): Network {
  const { model, runs, links, bookkeeping } = schedule;
  const isProject = bookkeeping.size > 0;
  const recipes = new Map(runs.map(({ recipe }) => [recipe.process, recipe]));
  if (runs.length === 0 || (!isProject && model.processes.length <= MOST_WITH_IDLE)) {
    for (const process of model.processes) if (!recipes.has(process)) recipes.set(process, recipeOf(process));
  }
  const flows = withoutPlainLoans([...recipes.values()].flatMap((recipe) => flowsOf(recipe, schedule)));
  const orders = links
    .map(([from, to]) => ({ from, to }))
    .filter(({ from, to }) => recipes.has(from) && recipes.has(to));
  const edges = [...(isProject ? withoutHubs(flows) : flows), ...orders];
  // What is there at the start comes first, so that a loop is drawn as returning to it.
  const sources = new Set(edges.map(({ from }) => from));
  const initial = model.stocks.filter(({ name, quantity }) => quantity > 0 && sources.has(name));
  const nodes = new Set<Node>([...initial.map(({ name }) => name), ...recipes.keys()]);
  for (const { from, to } of edges) nodes.add(from).add(to);
  return { nodes: [...nodes], edges };
}

function flowsOf({ process, needs, results, given }: Recipe, { tools, bookkeeping }: Schedule): Edge[] {
  const loans = new Set<string>();
  const flows: Edge[] = [];
  for (const { stock, quantity } of needs) {
    const isLoan = tools.has(stock) && given.get(stock) === quantity;
    if (isLoan) loans.add(stock);
    if (!bookkeeping.has(stock)) flows.push({ from: stock, to: process, quantity, isLoan });
  }
  for (const { stock, quantity } of results) {
    if (!loans.has(stock) && !bookkeeping.has(stock)) flows.push({ from: process, to: stock, quantity });
  }
  return flows;
}

/** A tool that nothing makes or uses up is no part of the flow: its processes' captions name it. */
function withoutPlainLoans(flows: Edge[]): Edge[] {
  const traded = new Set(flows.filter(({ isLoan }) => !isLoan).map(stockOf));
  return flows.filter((flow) => traded.has(stockOf(flow)));
}

function stockOf({ from, to }: Edge): Node {
  return typeof from === "string" ? from : to;
}

function withoutHubs(flows: Edge[]): Edge[] {
  const byStock = new Map<Node, Edge[]>();
  for (const flow of flows) addTo(byStock, stockOf(flow), flow);
  return [...byStock.values()].filter((arrows) => arrows.length <= MOST_ARROWS).flat();
}
