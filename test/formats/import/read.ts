import { parseModel } from "../../../src/index.js";

/** A model with all that its reader said about it. */
export function read(text, options = {}) {
  const said = { warnings: [] };
  const model = parseModel(text, {
    ...options,
    onImport: (reading) => Object.assign(said, reading),
    onWarning: (message) => said.warnings.push(message),
  });
  return { model, ...said };
}

/** Entries from a table of each process's cycle. */
export const launchesAt = (cycles) =>
  Object.entries(cycles).map(([process, cycle]) => ({ cycle, process, count: 1 }));
