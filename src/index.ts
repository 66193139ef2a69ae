// The public API, which docs/library.md describes. The report has an entry of its own: src/report/index.ts.

export { check } from "./check/check.js";
export { type CheckLogOptions, checkLog } from "./check/check-log.js";
export type { CheckOptions, Fault, Verdict } from "./check/verdict.js";
export { parseConfig } from "./formats/config.js";
export { decodeText } from "./formats/decode.js";
export { FORMATS, type Format } from "./formats/detect-format.js";
export { formatConfig } from "./formats/format-config.js";
export type { Input } from "./formats/input.js";
export { formatJsonModel } from "./formats/json/json-model.js";
export { launchLabel } from "./formats/launch-label.js";
export { eachLaunch, firstLaunches, lastLaunches } from "./formats/log/each-launch.js";
export { parseSchedule, parseVariables } from "./formats/log/parse-schedule.js";
export { type StreamLogOptions, streamLog } from "./formats/log/stream-log.js";
export { listInstances, type ParseOptions, parseModel } from "./formats/parse-model.js";
export { formatResult, parseResult, streamResult } from "./formats/result-json.js";
export { ModelBuilder } from "./model/builder.js";
export { InputError } from "./model/input-error.js";
export { MAX_FILE_BYTES } from "./model/limits.js";
export type { Amount, Goal, Model, Process, Stock } from "./model/model.js";
export type {
  Calendar,
  Condition,
  Constraint,
  Interval,
  LinearTerm,
  Measure,
  Mode,
  Objective,
  Range,
  Resource,
  Setups,
  Term,
  Use,
  Variable,
} from "./model/plan.js";
export type {
  Bound,
  Diagnosis,
  Indicators,
  Launch,
  Outcome,
  Result,
  Status,
  SteadyState,
  StopReason,
} from "./model/result.js";
export { countLaunches, hasSchedule } from "./model/result.js";
export type { Progress, SolveOptions } from "./run/options.js";
export { solve } from "./run/solve.js";
