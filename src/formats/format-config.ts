import { InputError } from "../model/input-error.js";
import { isPlan } from "../model/is-plan.js";
import type { Amount, Model, Process } from "../model/model.js";
import { validateModel } from "../model/validate.js";

/** The config that reads back as this model. Throws an `InputError` if it says more than a config can. */
export function formatConfig(model: Model): string {
  validateModel(model);
  const extra = beyondConfig(model);
  if (extra) throw new InputError(`a config cannot state ${extra}`, { hint: "keep this model as JSON" });
  const sections = [
    model.stocks.map(({ name, quantity }) => `${name}:${quantity}\n`),
    model.processes.map(processLine),
    [`optimize:(${model.goals.join(";")})\n`],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join(""))
    .join("\n");
}

/** The first part of the model that only JSON can hold. */
function beyondConfig(model: Model): string | undefined {
  if (model.horizon !== undefined) return "a horizon";
  if (model.calendar) return "a calendar";
  if (!isPlan(model)) return undefined;
  if (model.resources?.length) return "resources";
  if (model.constraints?.length) return "constraints";
  const nothing: Model = { stocks: [], processes: [], goals: [] };
  const stock = model.stocks.find((it) => isPlan({ ...nothing, stocks: [it] }));
  if (stock) return `the rules of the stock "${stock.name}"`;
  const process = model.processes.find((it) => isPlan({ ...nothing, processes: [it] }));
  return process ? `the rules of the process "${process.name}"` : "a goal to minimise";
}

function processLine({ name, needs, results, delay }: Process): string {
  return `${name}:(${list(needs)}):(${list(results)}):${delay}\n`;
}

function list(amounts: Amount[]): string {
  return amounts.map(({ stock, quantity }) => `${stock}:${quantity}`).join(";");
}
