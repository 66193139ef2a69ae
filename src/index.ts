export { parseConfig } from "./formats/config.js";
export { formatJsonModel, parseJsonModel } from "./formats/json/json-model.js";
export { ModelBuilder } from "./model/builder.js";
export { InputError } from "./model/input-error.js";
export type { Amount, Goal, Model, Process, Stock } from "./model/model.js";
export type { Launch, Result } from "./model/result.js";
export type { Progress, SolveOptions } from "./solve/options.js";
