import { FORMATS, type Format, listInstances, type Model, parseModel } from "stock-exchange-sim";
import { addWarning, element, number, say } from "./page.js";

const formats = element<HTMLSelectElement>("format");
const instances = element<HTMLSelectElement>("instance");

formats.append(...FORMATS.map((format) => new Option(format)));

/** Forgets the format and the instance that were chosen for the last file. */
export function resetChoices(): void {
  formats.value = "";
  instances.replaceChildren();
}

/** Reads a model as the menus say, and shows what it is read as. `warnings` are those of its decoding. */
export function readAsChosen(text: string, file: string, warnings: string[]): Model {
  const onWarning = (message: string): void => addWarning("model-warnings", message);
  element("model-warnings").replaceChildren();
  warnings.forEach(onWarning);
  offerInstances(listInstances(text));
  let reading = "";
  const model = parseModel(text, {
    file,
    format: (formats.value || undefined) as Format | undefined,
    instance: instances.value || undefined,
    onImport({ problem, size }) {
      reading = `Read as: ${problem} (${size}). `;
    },
    onWarning,
  });
  say("model-status", `${reading}No errors. Processes: ${number(model.processes.length)}.`, "good");
  return model;
}

function offerInstances(names: string[]): void {
  const chosen = instances.value;
  instances.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
  (instances.parentElement as HTMLElement).hidden = names.length === 0;
}
