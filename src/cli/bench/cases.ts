import { type Dirent, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { listInstances } from "../../index.js";
import { isStream, sameFile } from "../file-kind.js";
import { startsWithField } from "../output-paths.js";
import { inputName, readBytes } from "../read-input.js";

/** One model to solve. */
export interface Case {
  /** Its path, and for one of several in a file, a colon and its instance. */
  name: string;
  path: string;
  instance?: string;
  /** Rejects if the file cannot be read. */
  read(): Promise<Uint8Array>;
}

/** What lies beside models in a folder, and is none. */
const NOT_A_MODEL = /^\.|^(readme|licen[cs]e)\b|\.(log|csv|tsv|md|html?|pdf|png|jpe?g|svg|xlsx?|ods|rtf)$/i;

/** How a JSON result starts, and a table that this command saved. */
const OUTPUT_FIELD = /"stopReason"\s*:|"summary"\s*:\s*\{\s*"models"/;

/** Every model in these files and folders. A folder may also hold the table of best values, `best`. */
export async function findCases(
  inputs: string[],
  { best, instance }: { best?: string; instance?: string },
): Promise<Case[]> {
  const cases: Case[] = [];
  for (const input of inputs) {
    const found = isFolder(input) ? await filesIn(input, best) : [input];
    for (const path of found) cases.push(...(await casesIn(path, instance)));
  }
  return cases;
}

/** A folder that cannot be listed stands for itself, and so gets a row with its error. */
async function filesIn(folder: string, best: string | undefined): Promise<string[]> {
  const files: string[] = [];
  const entries = entriesOf(folder);
  if (!entries) return [folder];
  for (const entry of entries.filter(({ name }) => !NOT_A_MODEL.test(name))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) for (const file of await filesIn(path, best)) files.push(file);
    else if (await mayBeModel(path, best)) files.push(path);
  }
  return files;
}

/** In the order that people count: j2 before j10. */
function entriesOf(folder: string): Dirent[] | undefined {
  const key = ({ name }: Dirent): string => name.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (key(a) < key(b) ? -1 : 1));
  } catch {
    return undefined;
  }
}

async function mayBeModel(path: string, best: string | undefined): Promise<boolean> {
  if (isStream(path) || (best !== undefined && sameFile(best, path))) return false;
  return !(await startsWithField(path, OUTPUT_FIELD).catch(() => false));
}

async function casesIn(path: string, chosen: string | undefined): Promise<Case[]> {
  const read = reader(path);
  const instances = await read()
    .then(listInstances)
    .catch(() => []);
  if (instances.length === 0) return [{ name: inputName(path), path, instance: chosen, read }];
  return (chosen === undefined ? instances : [chosen]).map((instance) => ({
    name: `${inputName(path)}:${instance}`,
    path,
    instance,
    read,
  }));
}

/** A pipe can be read only once. A file is read again, so that a whole set is never in memory. */
function reader(path: string): Case["read"] {
  let piped: Promise<Uint8Array> | undefined;
  return isStream(path) ? () => (piped ??= readBytes(path)) : () => readBytes(path);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
