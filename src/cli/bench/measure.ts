import {
  type Bound,
  check,
  type Format,
  hasSchedule,
  type Model,
  type Result,
  type SolveOptions,
  type Status,
  solve,
} from "../../index.js";
import { Deadline } from "../deadline.js";
import { errorLine } from "../error-text.js";
import { faultyLaunch } from "../figures.js";
import { ProgressLine } from "../progress-line.js";
import { readInTime, UNREAD } from "../read-in-time.js";
import { inputName } from "../read-input.js";
import { printNotes, warn } from "../terminal.js";
import type { Best } from "./best-values.js";
import type { Case } from "./cases.js";

/** One line of the table. What is not known is null. */
export interface Row {
  name: string;
  /** `error`: the model could not be read or solved. `invalid`: the checker refused its schedule. */
  status: Status | "error" | "invalid";
  value: number | null;
  bound: number | null;
  best: Best | null;
  /** How much worse than `best` the value is, as a fraction of `best`. Negative when it is better. */
  gap: number | null;
  seconds: number;
  message: string | null;
}

export type SearchFlags = Pick<SolveOptions, "horizon" | "seed" | "workers" | "work" | "gap" | "stall">;

export interface Settings {
  /** For each model. */
  seconds: number;
  format?: Format;
  search: SearchFlags;
  quiet?: boolean;
  signal: AbortSignal;
}

/** Solves and checks models, one after another. */
export class Bench {
  private problem = "";

  constructor(private readonly settings: Settings) {}

  /** `position` labels the progress line. A failure is a row like any other. */
  async measure(item: Case, best: Best | null, position: string): Promise<Row> {
    const blank = { value: null, bound: null, best, gap: null, seconds: 0, message: null };
    const row: Row = { name: item.name, status: "error", ...blank };
    try {
      const bytes = await item.read();
      const deadline = new Deadline(this.settings.seconds);
      const model = this.parse(item, bytes, deadline);
      const result = model ? await this.search(item, model, deadline, position) : UNREAD;
      const seconds = Number(deadline.elapsed.toFixed(3));
      if (model && hasSchedule(result)) return { ...row, seconds, ...this.judge(model, result, best) };
      return { ...row, seconds, status: result.status, message: result.diagnosis?.message ?? null };
    } catch (error) {
      return { ...row, message: errorLine(error) };
    }
  }

  private parse({ name, path, instance }: Case, bytes: Uint8Array, deadline: Deadline): Model | undefined {
    const onImport = ({ problem }: { problem: string }): void => {
      if (problem !== this.problem) printNotes([`Read as: ${problem}`]);
      this.problem = problem;
    };
    const onWarning = (message: string): void => warn(`${name}: ${message}`);
    const { format } = this.settings;
    return readInTime(bytes, { file: inputName(path), format, instance, onImport, onWarning }, deadline);
  }

  private async search({ name }: Case, model: Model, deadline: Deadline, position: string): Promise<Result> {
    const { search, quiet, signal } = this.settings;
    const line = quiet ? undefined : new ProgressLine(model.goals, deadline, `${position} ${name}`);
    return solve(model, {
      ...search,
      seconds: deadline.seconds === Infinity ? undefined : deadline.left,
      signal,
      onProgress: (progress) => line?.show(progress),
      onWarning(message) {
        line?.clear();
        warn(`${name}: ${message}`);
      },
    }).finally(() => line?.clear());
  }

  /** The value is the checker's, so the table holds nothing that only the solver vouches for. */
  private judge(model: Model, result: Result, best: Best | null): Partial<Row> {
    const { horizon } = this.settings.search;
    const { fault, stock, objectives, end } = check(model, result.launches, {
      horizon,
      variables: result.variables,
    });
    if (fault)
      return { status: "invalid", message: `at ${faultyLaunch(fault)} ${fault.reason}: ${fault.detail}` };
    const { of, sign } = criterion(model);
    const value = of({ goals: stock, objectives, end });
    const gap = typeof best === "number" && value !== null ? relativeGap(sign * value, sign * best) : null;
    return { status: result.status, value, bound: of(result.bound), gap };
  }
}

/**
 * The figure that a model is compared by: that of its first goal. Where `time` comes before a stock that
 * has to reach a `final` quantity, as in an imported project or shop, it is the end. `sign` is -1 where more is better.
 */
function criterion({ goals, stocks }: Model): { of(figures: Bound): number | null; sign: 1 | -1 } {
  const goal = goals.find((each) => each !== "time");
  const isRequired = stocks.some(({ name, final }) => name === goal && final !== undefined);
  if (goal === undefined || (goals[0] === "time" && isRequired)) return { of: ({ end }) => end, sign: 1 };
  if (typeof goal === "string") return { of: (figures) => figures.goals[goal] ?? null, sign: -1 };
  return { of: ({ objectives }) => objectives?.[0] ?? null, sign: 1 };
}

/** Values are whole, so a best of 0 is measured against 1. */
function relativeGap(cost: number, best: number): number {
  return (cost - best) / Math.max(1, Math.abs(best));
}
