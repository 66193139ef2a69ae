import { fromDraft } from "./draft.js";
import { FieldError, quote } from "./field-error.js";
import type { Model } from "./model.js";
import type {
  Calendar,
  Commented,
  Constraint,
  LinearTerm,
  Measure,
  Mode,
  ProcessRules,
  Resource,
  StockRules,
  Term,
  Use,
  Variable,
} from "./plan.js";

/** With a calendar, an ISO date may stand for a cycle. */
type Cycle = number | string;

type CycleField = "cycle" | "from" | "to" | "earliestStart" | "latestEnd" | "fixedStart";

/** The same fields, with dates allowed for their cycles. */
type Dated<T> = T extends object
  ? { [Key in keyof T]: Key extends CycleField ? T[Key] | string : Dated<T[Key]> }
  : T;

type Workload = NonNullable<Resource["workload"]>[number];

type ResourceOptions = Dated<
  Omit<Resource, "name" | "workload"> & {
    workload?: (Workload | (Omit<Workload, "max"> & { min: number }))[];
  }
>;

/** What a process and each of its modes take, give and hold. */
interface Recipe {
  /** Quantities by stock, such as `{ flour: 2 }`. */
  needs?: Record<string, number>;
  results?: Record<string, number>;
  /** A bare name holds one unit of that resource. */
  uses?: (string | Use)[];
}

type ModeOptions = Omit<Mode, keyof Recipe> & Recipe;

type ProcessOptions = Dated<Omit<ProcessRules, "runs" | "due" | "uses" | "modes">> &
  Commented &
  Recipe & {
    /** A bare number is exactly that many. */
    runs?: number | ProcessRules["runs"];
    due?: Cycle | Dated<ProcessRules["due"]>;
  } & ({ delay: number; modes?: ModeOptions[] } | { modes: (ModeOptions & { delay: number })[] });

/** Puts a model together from the fields of the JSON model. Goals rank in the order they are added. */
export class ModelBuilder {
  readonly #stocks = new Map<string, unknown>();
  readonly #draft: Record<string, unknown> = { stocks: this.#stocks, processes: [], goals: [] };

  /** Needed only for a stock that starts above 0 or has rules. */
  stock(name: string, stock: number | (Dated<StockRules> & Commented & { quantity?: number })): this {
    if (this.#stocks.has(name)) {
      throw new FieldError(["stocks", name], `the stock ${quote(name)} is declared twice`);
    }
    this.#stocks.set(name, stock);
    return this;
  }

  process(name: string, options: ProcessOptions): this {
    return this.#add("processes", { ...options, name });
  }

  resource(name: string, options: ResourceOptions = {}): this {
    return this.#add("resources", { ...options, name });
  }

  /** A whole number that the solver chooses, for use in linear terms. */
  variable(name: string, range: Omit<Variable, "name">): this {
    return this.#add("variables", { ...range, name });
  }

  constraint(constraint: Constraint): this {
    return this.#add("constraints", constraint);
  }

  /** Adds the goal of ending with as much of a stock as possible. */
  maximize(stock: string): this {
    return this.#add("goals", stock);
  }

  /** Adds the goal of the earliest end (`"time"`), the least of a measure, or the least weighted or linear sum. */
  minimize(what: "time" | Measure | Term[] | { linear: LinearTerm[] }): this {
    if (Array.isArray(what)) return this.#add("goals", { weighted: what });
    return this.#add("goals", what === "time" || typeof what === "object" ? what : { minimize: what });
  }

  /** Every launch finishes by this cycle. */
  horizon(cycle: Cycle): this {
    this.#draft.horizon = cycle;
    return this;
  }

  calendar(calendar: Calendar): this {
    this.#draft.calendar = calendar;
    return this;
  }

  /** A valid model as plain data of its own, or an `InputError` with the path of the field at fault. */
  build(): Model {
    return fromDraft(this.#draft);
  }

  #add(list: keyof Model, item: unknown): this {
    this.#draft[list] ??= [];
    (this.#draft[list] as unknown[]).push(item);
    return this;
  }
}
