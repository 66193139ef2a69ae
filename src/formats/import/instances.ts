import { didYouMean, quote } from "../../model/field-error.js";
import { InputError } from "../../model/input-error.js";

/** One of the problems in a file: where its text lies. */
interface Instance {
  name: string;
  start: number;
  end: number;
}

/** The part of a file that is to be read. */
export interface Excerpt {
  /** One instance, on the lines where it stands in the file. */
  body: string;
  /** What the file says before its first instance. */
  preface: string;
}

/** OR-Library's `instance ft06`, or Taillard's `number of jobs, number of machines, ...`. */
const OPENING =
  /^[^\S\r\n]*(?:instance[^\S\r\n]+([^\s:#]+)[^\S\r\n]*$|(?:(?:number|nb)\.?\s+of\s+)?jobs\s*,.*machines.*$)/gim;

/** Far quicker to compile and to look for. */
const OPENING_WORD = /instance|jobs/i;

const FIGURES = /^[^\S\r\n]*\d+[^\S\r\n]+\d+(?:[^\S\r\n]+[\d.,]+)*[^\S\r\n]*(?:#.*)?$/m;

/** Enough after a name, so that a damaged instance is still found, and gets its error. */
const ANY_FIGURE = /^[^\S\r\n]*\d/m;

/** The most names that a message lists. */
const LISTED = 12;

/** The instances that a file opens with a line of their own. One without a name is known by its position. */
export function findInstances(text: string): Instance[] {
  const openings = OPENING_WORD.test(text) ? [...text.matchAll(OPENING)] : [];
  if (openings.length === 0) return [];
  const instances: Instance[] = [];
  // Several opening lines may come before one instance's figures.
  let [start, from] = [0, 0];
  let name: string | undefined;
  for (const { 1: named, index } of [...openings, { 1: undefined, index: text.length }]) {
    const hasFigures = (name ? ANY_FIGURE : FIGURES).test(text.slice(from, index));
    if (hasFigures) instances.push({ name: name ?? String(instances.length + 1), start, end: index });
    if (hasFigures || named || !name) [start, name] = [index, named];
    from = index;
  }
  return instances;
}

/** `wanted` is a name or a position, and is needed when the file holds several instances. */
export function pickInstance(text: string, wanted: string | undefined, file: string | undefined): Excerpt {
  const instances = findInstances(text);
  if (instances.length === 0 && (wanted === undefined || wanted === "1")) return { body: text, preface: "" };
  const { start, end } = choose(instances, wanted, file);
  return {
    body: text.slice(0, start).replace(/[^\r\n]+/g, " ") + text.slice(start, end),
    preface: text.slice(0, instances[0].start),
  };
}

function choose(instances: Instance[], wanted: string | undefined, file: string | undefined): Instance {
  const names = instances.map(({ name }) => name);
  if (wanted === undefined) {
    if (instances.length === 1) return instances[0];
    const hint = "choose one with --instance, by its name or its position";
    throw new InputError(`the file holds ${names.length} instances: ${list(names)}`, { file, hint });
  }
  const named = instances.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (named.length > 1) {
    const hint = "give --instance the position of one, from 1";
    throw new InputError(`the file holds ${named.length} instances named ${quote(wanted)}`, { file, hint });
  }
  const found = named[0] ?? (/^\d+$/.test(wanted) ? instances[Number(wanted) - 1] : undefined);
  if (found) return found;
  const hint =
    names.length === 0
      ? "it holds one model, so leave out --instance"
      : (didYouMean(wanted, names) ?? `it holds ${list(names)}`);
  throw new InputError(`the file has no instance ${quote(wanted)}`, { file, hint });
}

function list(names: string[]): string {
  const shown = names.length > LISTED ? [...names.slice(0, LISTED - 1), "...", names.at(-1)] : names;
  return shown.join(", ");
}
