import type { ReadOptions } from "../read-options.js";
import { importBareNumbers } from "./bare-numbers.js";
import { formatFlags, type ImportedFormat, importAs, type Reading } from "./importers.js";
import type { Excerpt } from "./instances.js";
import { claimOf } from "./title.js";

/** Those whose files can be taken for one another. */
const SHOPS: ImportedFormat[] = ["jobshop", "openshop", "flowshop", "permutation-flowshop"];

/** Reads a benchmark file, with a warning where it says that it is another shop than the one it is read as. */
export function importFile(
  excerpt: Excerpt,
  format: ImportedFormat | "numbers",
  options: ReadOptions,
): Reading {
  const claim = claimOf(excerpt, options.file);
  const { body } = excerpt;
  const reading =
    format === "numbers" ? importBareNumbers(body, options, claim) : importAs(format, body, options);
  if (!claim || !SHOPS.includes(reading.format) || claim.formats.includes(reading.format)) return reading;
  const warning = `${claim.source} suggests another problem; if that is meant, give ${formatFlags(claim.formats)}`;
  return { ...reading, warnings: [warning, ...(reading.warnings ?? [])] };
}
