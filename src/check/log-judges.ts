import { LaunchCollector } from "../formats/log/launch-collector.js";
import type { LogSink } from "../formats/log/log-reader.js";
import { type Model, stockNames } from "../model/model.js";
import { judge } from "./check.js";
import { cycleGoesBack, unknownProcess } from "./faults.js";
import { Ledger } from "./ledger.js";
import { Recipes } from "./recipes.js";
import type { Verdict } from "./verdict.js";

/** A sink that gives a verdict once the log has ended. */
export interface LogJudge<Label> extends LogSink<Label> {
  verdict(): Verdict;
}

export type Listener = (
  cycle: number,
  label: string,
  count: number,
  repeat?: { every: number; times: number },
) => void;

interface ProcessLabel {
  text: string;
  process: number;
}

export class ClassicJudge implements LogJudge<ProcessLabel> {
  private readonly recipes: Recipes;
  private readonly ledger: Ledger;
  readonly isStock: (name: string) => boolean;

  constructor(
    model: Model,
    horizon: number,
    private readonly listener: Listener | undefined,
  ) {
    this.recipes = new Recipes(model);
    this.ledger = new Ledger(this.recipes, horizon, "line");
    this.isStock = stockTest(model);
  }

  label(text: string): ProcessLabel {
    return { text, process: this.recipes.processId(text) };
  }

  launch(cycle: number, { text, process }: ProcessLabel, line: number): boolean {
    this.listener?.(cycle, text, 1);
    if (process >= 0) return this.ledger.launch(cycle, process, 1, line);
    return this.ledger.reject(cycle, text, line, unknownProcess(text, this.recipes.processNames));
  }

  verdict(): Verdict {
    return this.ledger.close();
  }
}

/** A plan's rules tie launches to later ones, so its log is gathered first. */
export class PlanJudge implements LogJudge<string> {
  private readonly collector: LaunchCollector;
  private stepBack: Verdict["fault"];
  readonly isStock: (name: string) => boolean;

  constructor(
    private readonly model: Model,
    private readonly horizon: number,
    file: string | undefined,
    private readonly listener: Listener | undefined,
  ) {
    this.collector = new LaunchCollector(file);
    this.isStock = stockTest(model);
  }

  label(text: string): string {
    return text;
  }

  launch(cycle: number, label: string, line: number): boolean {
    this.listener?.(cycle, label, 1);
    if (this.collector.add(cycle, label, line)) return true;
    this.stepBack = { cycle, process: label, ...cycleGoesBack(this.collector.lastCycle), line };
    return false;
  }

  verdict(): Verdict {
    const { launches, lines, lastCycle } = this.collector;
    const verdict = judge(this.model, launches, this.horizon);
    if (this.stepBack) return { valid: false, fault: this.stepBack, stock: verdict.stock, end: lastCycle };
    if (verdict.fault?.entry === undefined) return verdict;
    const { entry, ...fault } = verdict.fault;
    return { ...verdict, fault: { ...fault, line: lines[entry] } };
  }
}

/** Most logs list no stocks outside comments, so the names are gathered only when asked for. */
function stockTest(model: Model): (name: string) => boolean {
  let names: Set<string> | undefined;
  return (name) => {
    names ??= new Set(stockNames(model));
    return names.has(name);
  };
}
