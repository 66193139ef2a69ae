import type { ReadOptions } from "../read-options.js";
import { importBareNumbers } from "./bare-numbers.js";
import { formatFlags, type ImportedFormat, importAs, type Reading } from "./importers.js";
import type { Excerpt } from "./instances.js";
import { type Claim, claimOf, claimOfName } from "./title.js";

/** Those whose files can be taken for one another. */
const SHOPS: ImportedFormat[] = ["jobshop", "openshop", "flowshop", "permutation-flowshop"];

/** Reads a benchmark file, with a warning where it says that it is another shop than the one it is read as. */
export function importFile(
  excerpt: Excerpt,
  format: ImportedFormat | "numbers",
  options: ReadOptions,
): Reading {
  const claim = claimOf(excerpt);
  const { body } = excerpt;
  const reading =
    format === "numbers" ? importBareNumbers(body, options, claim) : importAs(format, body, options);
  return { ...reading, doubt: contradiction(claim ?? claimOfName(options.file), reading) ?? reading.doubt };
}

function contradiction(claim: Claim | undefined, { format }: Reading): string | undefined {
  if (!claim || !SHOPS.includes(format) || claim.formats.includes(format)) return undefined;
  return `${claim.source} suggests another problem; if that is meant, give ${formatFlags(claim.formats)}`;
}
