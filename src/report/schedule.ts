import { addTo } from "../model/lists.js";
import { goalStocks, type Model, type Process } from "../model/model.js";
import type { Result } from "../model/result.js";
import { COLOURS } from "./charts/data.js";
import { findJobs } from "./jobs.js";
import { findLinks, type Link } from "./links.js";
import { type Recipe, type Run, toRuns } from "./runs.js";

/** With more single-use stocks than this, they are a project's way to order its tasks. */
const MOST_PLAIN_TOKENS = 16;
const NO_FAMILY = "(no family)";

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
  /** What each colour stands for, where that is one process or one family. */
  key: Map<string, number>;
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
  const jobs = findJobs([...byProcess.keys()], links);
  return { model, result, runs, byProcess, links, ...colourise(jobs), tools, bookkeeping };
}

/** By job, but where processes are many and families few, by family: that is what a set-up or a batch is about. */
function colourise(jobs: Process[][]): Pick<Schedule, "colours" | "key"> {
  const processes = jobs.flat();
  const labelOf = ({ name, family = NO_FAMILY }: Process): string =>
    processes.length > COLOURS ? family : name;
  const key = new Map([...new Set(processes.map(labelOf))].map((label, colour) => [label, colour]));
  if (key.size <= COLOURS && (key.size > 1 || processes.length === 1))
    return { key, colours: new Map(processes.map((process) => [process, key.get(labelOf(process)) ?? 0])) };
  const colours = new Map(
    jobs.flatMap((job, index) => job.map((process) => [process, index % COLOURS] as const)),
  );
  return { key: new Map(), colours };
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
