import { InputError } from "../../model/input-error.js";
import type { ReadOptions } from "../read-options.js";
import { formatFlags, type ImportedFormat, importAs, type Reading } from "./importers.js";
import { type Shape, shapeOf } from "./shape.js";
import { fitsLayout } from "./shop-layout.js";
import type { Claim } from "./title.js";

const FLOW_SHOPS: ImportedFormat[] = ["flowshop", "permutation-flowshop"];

/** Their rows count what they hold, so a file is very unlikely to fit one of these by chance. */
const SELF_COUNTING: ImportedFormat[] = ["fjs", "patterson"];

interface Failure {
  format: ImportedFormat;
  error: InputError;
}

/** A file that can be read in several ways, of which none is likelier. */
export class AmbiguityError extends InputError {
  constructor(
    readonly formats: ImportedFormat[],
    file: string | undefined,
  ) {
    const cause = `the file reads ${formats.length === 2 ? "both " : ""}as ${formats.join(" and as ")}`;
    super(cause, { file, line: 1, column: 1, hint: `give ${formatFlags(formats)}` });
  }
}

/** Reads a file of bare numbers in the one format that fits it best. */
export function importBareNumbers(text: string, options: ReadOptions, claim: Claim | undefined): Reading {
  const shape = shapeOf(text, options);
  const shops = shopsOfShape(shape, claim);
  const readings: Reading[] = [];
  const failures: Failure[] = [];
  for (const format of [...(shops.length > 0 ? shops : ["jobshop" as const]), ...SELF_COUNTING]) {
    try {
      readings.push(importAs(format, text, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ format, error });
    }
  }
  if (readings.length === 0) throw guessedError(shops.length > 0 ? failures[0] : furthest(failures));
  const [best, ...rivals] = likeliest(readings, shape, claim);
  if (rivals.length > 0) throw new AmbiguityError(formatsOf([best, ...rivals]), options.file);
  const others = formatsOf(readings).filter((format) => format !== best.format);
  if (others.length === 0 || claim?.formats.includes(best.format)) return best;
  return { ...best, doubt: `the file also reads with ${formatFlags(others)}` };
}

/** The shops whose layout the file has. Pairs are a job shop's whatever the title says; a warning tells of that. */
function shopsOfShape(shape: Shape, claim: Claim | undefined): ImportedFormat[] {
  if (fitsLayout(shape, "pairs")) return ["jobshop"];
  if (shape.headings.includes("machines") || fitsLayout(shape, "two tables")) {
    return [claim?.formats.includes("openshop") ? "openshop" : "jobshop"];
  }
  if (fitsLayout(shape, "job rows")) return ["openshop", ...FLOW_SHOPS, "jobshop"];
  return fitsLayout(shape, "machine rows") || shape.headings.length > 0 ? FLOW_SHOPS : [];
}

function likeliest(readings: Reading[], shape: Shape, claim: Claim | undefined): Reading[] {
  const exact = readings.filter(({ format }) => SELF_COUNTING.includes(format) || fitsLayout(shape, "pairs"));
  const left = exact.length > 0 ? exact : readings;
  const claimed = left.filter(({ format }) => claim?.formats.includes(format));
  return claimed.length > 0 ? claimed : left;
}

function formatsOf(readings: Reading[]): ImportedFormat[] {
  return readings.map(({ format }) => format);
}

function furthest(failures: Failure[]): Failure {
  return failures.reduce((best, each) => ((each.error.line ?? 0) > (best.error.line ?? 0) ? each : best));
}

function guessedError({ format, error }: Failure): InputError {
  return withHint(error, `the file was read as ${format}: give --format if it is another`);
}

export function withHint(error: InputError, hint: string): InputError {
  return new InputError(error.message, { ...error, hint: error.hint ? `${error.hint}; ${hint}` : hint });
}
