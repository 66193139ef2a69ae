// What is legal in a model but almost surely a slip. Each kind of slip gets one sentence.

import { didYouMean, quote } from "./field-error.js";
import { type Model, type Process, stockNames, usableResources } from "./model.js";
import type { Launch } from "./result.js";
import { atomsOf, processesIn, processesOf } from "./terms.js";

const MOST_NAMED = 5;
const TIME_RULES = ["due", "earliestStart", "latestEnd", "fixedStart"] as const;
const STOCK_RULES = ["capacity", "floor", "final", "changes"] as const;

/** The slips that show in the model alone. */
export function modelWarnings(model: Model): string[] {
  const idle = unaskedFor(model).filter(movesNoStock);
  return [
    ...forgottenRuns(idle, (names) => `nothing makes ${names} run`),
    ...idleStocks(model),
    ...idleResources(model),
  ];
}

/** The further slips that show in a schedule of the model. */
export function scheduleWarnings(model: Model, launches: readonly Pick<Launch, "process">[]): string[] {
  const suspects = unaskedFor(model).filter((process) => !movesNoStock(process));
  if (suspects.length === 0) return [];
  const launched = new Set(launches.map(({ process }) => process));
  const made = new Set(model.processes.filter(({ name }) => launched.has(name)).flatMap(productsOf));
  // One whose product is made in another way is an option that the solver passed over.
  return forgottenRuns(
    suspects.filter(
      (process) => !launched.has(process.name) && !productsOf(process).some((stock) => made.has(stock)),
    ),
    (names) => `the schedule never launches ${names}`,
  );
}

/** The processes that have a rule on their times, but none on whether they run. */
function unaskedFor({ processes, constraints = [], goals }: Model): Process[] {
  if (processes.every(({ runs }) => runs)) return [];
  const ordered = new Set(constraints.filter(({ kind }) => kind === "precedence").flatMap(processesOf));
  const timed = processes.filter(
    (process) =>
      !process.runs && (ordered.has(process.name) || TIME_RULES.some((rule) => process[rule] !== undefined)),
  );
  if (timed.length === 0) return [];
  const deciding = constraints
    .flatMap(atomsOf)
    .filter(({ kind }) => ["choose", "implies", "linear"].includes(kind));
  const terms = goals.flatMap((goal) => (typeof goal === "object" && "linear" in goal ? goal.linear : []));
  const decided = new Set([...deciding.flatMap(processesOf), ...processesIn(terms)]);
  return timed.filter(({ name }) => !decided.has(name));
}

/** What it gives and does not also need, as it would a tool. */
function productsOf(process: Process): string[] {
  const parts = [process, ...(process.modes ?? [])];
  const needed = new Set(parts.flatMap(({ needs = [] }) => needs.map(({ stock }) => stock)));
  return parts
    .flatMap(({ results = [] }) => results.map(({ stock }) => stock))
    .filter((stock) => !needed.has(stock));
}

function movesNoStock(process: Process): boolean {
  return [process, ...(process.modes ?? [])].every(
    ({ needs, results }) => !needs?.length && !results?.length,
  );
}

function forgottenRuns(processes: Process[], cause: (names: string) => string): string[] {
  if (processes.length === 0) return [];
  const remedy = 'a due date, a window or a precedence asks for no launch, but "runs": 1 does';
  return [`${cause(named(processes))}: ${remedy}`];
}

function idleStocks(model: Model): string[] {
  const ruled = model.stocks.filter((stock) => STOCK_RULES.some((rule) => stock[rule] !== undefined));
  if (ruled.length === 0) return [];
  const used = new Set(stockNames({ ...model, stocks: [] }));
  return unused("stock", ruled, used);
}

function idleResources({ resources = [], processes }: Model): string[] {
  const ruled = resources.filter(({ name, comment, ...rules }) =>
    Object.values(rules).some((rule) => rule !== undefined),
  );
  return ruled.length === 0 ? [] : unused("resource", ruled, new Set(processes.flatMap(usableResources)));
}

function unused(noun: string, ruled: { name: string }[], used: Set<string>): string[] {
  const idle = ruled.filter(({ name }) => !used.has(name));
  if (idle.length === 0) return [];
  const hint = idle.length === 1 ? didYouMean(idle[0].name, used) : undefined;
  const subject =
    idle.length === 1 ? `${noun} ${named(idle)}, which has` : `${noun}s ${named(idle)}, which have`;
  return [`no process uses the ${subject} rules${hint ? `; ${hint}` : ""}`];
}

function named(items: { name: string }[]): string {
  const names = items.slice(0, MOST_NAMED).map(({ name }) => quote(name));
  return names.join(", ") + (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");
}
