import { quote } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";
import { isPlan } from "../model/is-plan.js";
import { type Amount, goalStocks, type Model, type Process, type Stock, TIME } from "../model/model.js";
import { validateModel } from "../model/validate.js";

/**
 * The config that reads back as this model. Throws an `InputError` if it says more than a config can.
 * Of an imported project or shop it drops, with a comment and a warning, the rule that every task must run.
 */
export function formatConfig(model: Model, options: { onWarning?(message: string): void } = {}): string {
  validateModel(model);
  const counter = taskCounter(model);
  const stocks = model.stocks.map((stock) => (stock === counter ? { ...stock, final: undefined } : stock));
  const extra = beyondConfig({ ...model, stocks });
  if (extra) throw new InputError(`a config cannot state ${extra}`, { hint: "keep this model as JSON" });
  const note =
    counter &&
    `a config cannot require its tasks: a schedule is whole only if ${quote(counter.name)} reaches ${counter.final}`;
  if (note) options.onWarning?.(note);
  const sections = [
    commentLines(model.comment) + commentLines(note && `Note: ${note}.`),
    stocks.map(stockLine).join(""),
    model.processes.map(processLine).join(""),
    `optimize:(${model.goals.join(";")})\n`,
  ];
  return sections.filter(Boolean).join("\n");
}

/** The first goal stock, if it has a `final` and every launch adds one to it. A config still makes the most of it. */
function taskCounter(model: Model): Stock | undefined {
  const [goal] = goalStocks(model);
  const counts = ({ results }: Process): boolean =>
    results.some(({ stock, quantity }) => stock === goal && quantity === 1);
  const stock = model.stocks.find(({ name, final }) => name === goal && final !== undefined);
  return stock && model.processes.every(counts) ? stock : undefined;
}

/** The first part of the model that only JSON can hold. */
function beyondConfig(model: Model): string | undefined {
  if (model.horizon !== undefined) return "a horizon";
  if (model.calendar) return "a calendar";
  if (model.goals.some((goal) => goal !== TIME && String(goal).toLowerCase() === TIME))
    return `a goal stock that is spelled like "${TIME}"`;
  if (!isPlan(model)) return undefined;
  if (model.resources?.length) return "resources";
  if (model.constraints?.length) return "constraints";
  if (model.variables?.length) return "variables";
  if (model.processes.length === 0) return "a model without processes";
  const nothing: Model = {
    stocks: [],
    processes: [{ name: "", needs: [], results: [], delay: 0 }],
    goals: [],
  };
  const stock = model.stocks.find((it) => isPlan({ ...nothing, stocks: [it] }));
  if (stock) return `the rules of the stock ${quote(stock.name)}`;
  const process = model.processes.find((it) => isPlan({ ...nothing, processes: [it] }));
  return process ? `the rules of the process ${quote(process.name)}` : "a goal to minimise";
}

function stockLine({ name, quantity, comment }: Stock): string {
  return `${commentLines(comment)}${name}:${quantity}\n`;
}

function processLine({ name, needs, results, delay, comment }: Process): string {
  return `${commentLines(comment)}${name}:(${list(needs)}):(${list(results)}):${delay}\n`;
}

/** Any control character starts a new line, so that none can end the comment or reach a terminal. */
function commentLines(comment = ""): string {
  return (comment.match(/[ -~\xa0-\uffff]+/g) ?? []).map((line) => `# ${line}\n`).join("");
}

function list(amounts: Amount[]): string {
  return amounts.map(({ stock, quantity }) => `${stock}:${quantity}`).join(";");
}
