import { didYouMean, FieldError, quote, type Steps } from "../field-error.js";
import type { Amount, Process } from "../model.js";
import type { Mode, Resource, Use } from "../plan.js";
import { checkRange, checkReferences, type Declared, declared } from "./common.js";

/** Up to this length, comparing a list's items in pairs is cheaper than making a set of them. */
const FEW = 8;

export function checkProcess(process: Process, resources: Declared<Resource>, path: Steps): void {
  checkAmounts(process.needs, path, "needs");
  checkAmounts(process.results, path, "results");
  if (process.runs) checkRange(process.runs, [...path, "runs"]);
  if (!process.modes) checkLength(process, {}, path, path);
  if (!process.uses && !process.modes) return;
  const listed = checkUses(process.uses, resources, new Set(), path);
  checkFit(process, listed, resources, path);
  declared(process.modes ?? [], "mode", [...path, "modes"]);
  process.modes?.forEach((mode, index) => {
    const at = [...path, "modes", index];
    checkAmounts(mode.needs ?? [], at, "needs");
    checkAmounts(mode.results ?? [], at, "results");
    checkLength(process, mode, path, at);
    checkFit(process, checkUses(mode.uses, resources, new Set(listed), at), resources, path);
  });
}

function checkAmounts(amounts: Amount[], path: Steps, field: string): void {
  if (amounts.length <= FEW && !hasRepeat(amounts)) return;
  const seen = new Set<string>();
  amounts.forEach(({ stock }, index) => {
    if (seen.add(stock).size > index) return;
    throw new FieldError(
      [...path, field, index],
      `${quote(stock)} is listed twice`,
      "add the two quantities",
    );
  });
}

function hasRepeat(amounts: Amount[]): boolean {
  for (let later = 1; later < amounts.length; later++) {
    for (let index = 0; index < later; index++)
      if (amounts[index].stock === amounts[later].stock) return true;
  }
  return false;
}

function checkLength(process: Process, mode: Partial<Mode>, processPath: Steps, modePath: Steps): void {
  const { delay = process.delay, maxDelay = process.maxDelay } = mode;
  if (maxDelay === undefined) return;
  const at = [...(mode.maxDelay === undefined ? processPath : modePath), "maxDelay"];
  if (process.pauses) throw new FieldError(at, '"maxDelay" cannot be combined with "pauses"');
  if (maxDelay === "none" || maxDelay >= delay) return;
  const ofMode = mode.name === undefined ? "" : ` in the mode ${quote(mode.name)}`;
  throw new FieldError(at, `"maxDelay" is ${maxDelay}, less than the "delay" of ${delay}${ofMode}`);
}

/** Adds the resources that these may pick to `listed`. */
function checkUses(
  uses: Use[] | undefined,
  resources: Declared,
  listed: Set<string>,
  path: Steps,
): Set<string> {
  uses?.forEach(({ from, count = 1 }, index) => {
    const at = [...path, "uses", index];
    checkReferences(from, resources, "resource", [...at, "from"], listed);
    if (count <= from.length) return;
    const hint = '"count" picks different resources; "units" takes several of one pool';
    throw new FieldError([...at, "count"], `"count" is ${count}, but "from" lists ${from.length}`, hint);
  });
  return listed;
}

/** What batches and set-ups ask of a process that can use them. */
function checkFit(process: Process, usable: Set<string>, resources: Declared<Resource>, path: Steps): void {
  const { family, pauses } = process;
  for (const name of usable) {
    const { batch, setups } = resources.get(name) as Resource;
    if (pauses && batch) {
      const message = `"pauses" cannot be combined with a batch resource such as ${quote(name)}`;
      throw new FieldError([...path, "pauses"], message);
    }
    if (!setups || setups.families.includes(family as string)) continue;
    if (family === undefined) {
      const message = `${quote(process.name)} has no "family", but can use ${quote(name)}, which has set-ups`;
      throw new FieldError(path, message, `give it one of them, such as ${quote(setups.families[0])}`);
    }
    const hint = didYouMean(family, setups.families) ?? 'add it to their "families"';
    throw new FieldError(
      [...path, "family"],
      `unknown family ${quote(family)} in the set-ups of ${quote(name)}`,
      hint,
    );
  }
}
