import { bytesOf, type Input } from "../formats/input.js";
import { launchLabel } from "../formats/launch-label.js";
import type { LogSink } from "../formats/log/line-block.js";
import { ScheduleReader } from "../formats/log/schedule-reader.js";
import { isPlan } from "../model/is-plan.js";
import { variableValues } from "../model/launch-entries.js";
import { type Model, stockNames } from "../model/model.js";
import { checkOptionNames } from "../model/option-names.js";
import type { Launch } from "../model/result.js";
import { validateModel } from "../model/validate.js";
import { horizonOf, judge } from "./check.js";
import { ClassicJudge } from "./classic-judge.js";
import { PlanJudge } from "./plan-judge.js";
import type { CheckOptions, Verdict } from "./verdict.js";

type Chunks = Iterable<Input> | AsyncIterable<Input>;

export interface CheckLogOptions extends CheckOptions {
  /** The name that errors give the input. */
  file?: string;
  /**
   * Called for each line of a log, or each entry of a JSON result, up to the one at fault. `label` is
   * the text after `cycle:`. If it returns a promise, that is awaited before more input is read.
   */
  onLaunch?(cycle: number, label: string, count: number, repeat?: { every: number; times: number }): unknown;
}

type Listener = NonNullable<CheckLogOptions["onLaunch"]>;

/**
 * Judges a log or a JSON result. The log of a classic model is checked as it comes, in constant
 * memory. A line that cannot be read is an `InputError`, never the end of the log.
 */
export async function checkLog(
  model: Model,
  input: Input | Chunks,
  options: CheckLogOptions = {},
): Promise<Verdict> {
  validateModel(model);
  checkOptionNames(options, ["horizon", "variables", "file", "onLaunch"]);
  const { file, onLaunch } = options;
  const horizon = horizonOf(model, options);
  const given = variableValues(options.variables);
  let pause: unknown;
  const listener: Listener | undefined =
    onLaunch &&
    ((...launch) => {
      pause = onLaunch(...launch) ?? pause;
    });
  const log = isPlan(model) ? new PlanJudge(model, horizon, given, file) : new ClassicJudge(model, horizon);
  const reader = new ScheduleReader(sinkOf(log, model, listener), file);
  for await (const chunk of isChunked(input) ? input : [input]) {
    if (!reader.push(bytesOf(chunk))) return log.verdict();
    await pause;
  }
  const result = reader.end();
  if (!result) return log.verdict();
  const verdict = judge(model, result.launches, horizon, { ...result.variables, ...given });
  if (listener) announce(result.launches, verdict, listener);
  await pause;
  return verdict;
}

function isChunked(input: Input | Chunks): input is Chunks {
  if (typeof input !== "object" || input === null || ArrayBuffer.isView(input)) return false;
  return Symbol.iterator in input || Symbol.asyncIterator in input;
}

function sinkOf(log: ClassicJudge | PlanJudge, model: Model, listener: Listener | undefined): LogSink {
  let stocks: Set<string> | undefined;
  return {
    label: (text) => log.label(text),
    take(block) {
      const passed = log.take(block);
      const { cycles, labels, firstLine } = block;
      const size = passed ? block.size : log.stopLine + 1 - firstLine;
      for (let at = 0; listener && at < size; at++) listener(cycles[at], log.texts[labels[at]], 1);
      return passed;
    },
    variable: log instanceof PlanJudge ? log.variable.bind(log) : undefined,
    isStock(name) {
      stocks ??= new Set(stockNames(model));
      return stocks.has(name);
    },
  };
}

/** Tells of the entries that had begun by the time of the fault. */
function announce(entries: readonly Launch[], { fault }: Verdict, listener: Listener): void {
  for (const [index, entry] of entries.entries()) {
    const { cycle, count, every = 0, times = 1 } = entry;
    if (fault && (cycle > fault.cycle || (cycle === fault.cycle && index > (fault.entry ?? index)))) continue;
    listener(cycle, launchLabel(entry), count, times > 1 ? { every, times } : undefined);
  }
}
