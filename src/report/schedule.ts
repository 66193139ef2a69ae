import { goalStocks, type Model, type Process } from "../model/model.js";
import type { Result } from "../model/result.js";
import { COLOURS } from "./charts/data.js";
import { addTo } from "./group.js";
import { findJobs } from "./jobs.js";
import { findLinks, type Link } from "./links.js";
import { type Recipe, type Run, toRuns } from "./runs.js";

/** With more single-use stocks than this, they are a project's way to order its tasks. */
const MOST_PLAIN_TOKENS = 16;

/** A result with what the parts of a report need to know about it. */
export interface Schedule {
  model: Model;
  result: Result;
  runs: Run[];
  /** The launched processes, in order of first launch. */
  byProcess: Map<Process, Run[]>;
  links: Link[];
  /** A colour for each launched process. Those of one job follow each other. */
  colours: Map<Process, number>;
  /** Stocks that are borrowed and returned, such as machines and people. */
  tools: Set<string>;
  /** Stocks that only record which task may start, and would drown the others. */
  bookkeeping: Set<string>;
}

export function analyse(model: Model, result: Result): Schedule {
  const runs = toRuns(model, result.launches);
  const byProcess = new Map<Process, Run[]>();
  for (const run of runs) addTo(byProcess, run.recipe.process, run);
  const tools = findTools(new Set(runs.map(({ recipe }) => recipe)));
  const bookkeeping = findBookkeeping(model, runs, tools);
  const links = findLinks(model, runs, bookkeeping);
  const colours = new Map<Process, number>();
  findJobs([...byProcess.keys()], links).forEach((job, index) => {
    for (const process of job) colours.set(process, index % COLOURS);
  });
  return { model, result, runs, byProcess, links, colours, tools, bookkeeping };
}

/** A stock that most recipes give back unchanged. Others may still make it or use it up. */
function findTools(recipes: Set<Recipe>): Set<string> {
  const votes = new Map<string, number>();
  for (const { needs, given, delay } of recipes) {
    if (delay === 0) continue;
    for (const { stock, quantity } of needs) {
      const back = given.get(stock);
      if (back && quantity) votes.set(stock, (votes.get(stock) ?? 0) + (back === quantity ? 1 : -1));
    }
  }
  return new Set([...votes].filter(([, vote]) => vote >= 0).map(([stock]) => stock));
}

function findBookkeeping(model: Model, runs: Run[], tools: Set<string>): Set<string> {
  const takers = new Map<string, number>();
  for (const { recipe, count, times } of runs) {
    for (const { stock } of recipe.needs) takers.set(stock, (takers.get(stock) ?? 0) + count * times);
  }
  for (const stock of [...tools, ...goalStocks(model)]) takers.delete(stock);
  const tokens = [...takers].filter(([, launches]) => launches === 1).map(([stock]) => stock);
  return new Set(tokens.length > MOST_PLAIN_TOKENS ? tokens : []);
}
