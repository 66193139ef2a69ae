import type {
  Calendar,
  Commented,
  Constraint,
  Objective,
  ProcessRules,
  Resource,
  StockRules,
  Variable,
} from "./plan.js";

/** A scheduling problem as plain data. Every input format is read into this one shape. */
export interface Model extends Commented {
  /** A stock that is not listed starts at 0. */
  stocks: Stock[];
  processes: Process[];
  /** What to optimise, most important first. */
  goals: Goal[];
  resources?: Resource[];
  constraints?: Constraint[];
  variables?: Variable[];
  /** Every launch finishes by this cycle. When `solve` is given one too, the earlier holds. */
  horizon?: number;
  calendar?: Calendar;
}

export interface Amount {
  stock: string;
  quantity: number;
}

export interface Stock extends StockRules, Commented {
  name: string;
  /** The quantity at cycle 0. */
  quantity: number;
}

/** Takes its needs when launched and gives its results `delay` cycles later. */
export interface Process extends ProcessRules, Commented {
  name: string;
  /** Each stock appears at most once. */
  needs: Amount[];
  /** Each stock appears at most once. */
  results: Amount[];
  delay: number;
}

/**
 * A stock to maximise, `"time"`, or an objective of a plan. The earlier end always breaks the last
 * tie, wherever `"time"` stands; listing it makes `optimal` cover the end too.
 */
export type Goal = string | Objective;

export const TIME = "time";

/** Both lists as one, in which each stock appears once. */
export function addAmounts(amounts: Amount[], more: Amount[] = []): Amount[] {
  if (more.length === 0) return amounts;
  const sums = new Map<string, number>();
  for (const { stock, quantity } of [...amounts, ...more]) sums.set(stock, (sums.get(stock) ?? 0) + quantity);
  return Array.from(sums, ([stock, quantity]) => ({ stock, quantity }));
}

/** The stocks to maximise, in order. */
export function goalStocks(model: Model): string[] {
  return model.goals.filter((goal): goal is string => typeof goal === "string" && goal !== TIME);
}

/** Every stock's name: the listed ones, then the others in order of first mention. */
export function stockNames(model: Model): string[] {
  const names = new Set<string>();
  const addAll = (amounts: Amount[] = []): void => {
    for (const { stock } of amounts) names.add(stock);
  };
  for (const { name } of model.stocks) names.add(name);
  for (const process of model.processes) {
    addAll(process.needs);
    addAll(process.results);
    for (const mode of process.modes ?? []) {
      addAll(mode.needs);
      addAll(mode.results);
    }
  }
  return [...names];
}

/** The resources that a launch of the process may pick, in any mode. */
export function usableResources({ uses = [], modes = [] }: Process): string[] {
  return [...uses, ...modes.flatMap((mode) => mode.uses ?? [])].flatMap(({ from }) => from);
}

/** How many intervals a workload's `min` binds: the first, and each repeat that ends by the model's horizon. */
export function requiredRepeats({ to, every }: { to: number; every?: number }, horizon = 0): number {
  return every ? 1 + Math.max(0, Math.floor((horizon - to) / every)) : 1;
}
