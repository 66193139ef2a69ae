import { isHeader } from "./import/number-reader.js";
import { eachLine } from "./line.js";

/** The formats that a model is read from. */
export const FORMATS = [
  "stock",
  "json",
  "psplib",
  "patterson",
  "jobshop",
  "fjs",
  "openshop",
  "flowshop",
  "permutation-flowshop",
  "rcpsp-max",
  "oven",
  "dimacs",
] as const;

export type Format = (typeof FORMATS)[number];

/** Those that settle what the content leaves open. */
const EXTENSIONS = new Map<string, Format>([
  ["json", "json"],
  ["sm", "psplib"],
  ["mm", "psplib"],
  ["rcp", "patterson"],
  ["jsp", "jobshop"],
  ["jss", "jobshop"],
  ["fjs", "fjs"],
]);

/** How many lines of title may come before the first that shows the format. */
const TITLE_LINES = 10;

/** A stock on the first line that is no comment: most configs are known by this alone. */
const CONFIG_START = /^(?:#.{0,200}\n|\n){0,20}\w{2,200}:\d+\n/;
const JSON_START = /^\s*\{\s*(["}]|$)/;
const PSPLIB_LINE = /^\s*(file\s+with\s+basedata|jobs\s+\(incl)/i;
const CONFIG_LINE = /:\s*[\d(:]/;
export const DIMACS_COMMENT = /^\s*(c|$)/i;
const DIMACS_LINE = /^\s*p\s+[a-z]+\s+\d+\s+\d[^:]*$/i;
const ASSIGNMENT = /^\s*\w+\s*=[^:;[]*[;[][^:]*$/;
const DATA_COMMENT = /^\s*(%|\/\/|\/?\*)/;
const BRACKETED_LAG = /^[\d \t\xa0]+\[\s*-?\d/m;

/**
 * The format that a text shows, or `numbers` for bare numbers, which only a whole reading tells apart.
 * Its content comes first; its extension settles what that leaves open.
 */
export function detectFormat(text: string, file?: string): Format | "numbers" {
  if (CONFIG_START.test(text)) return "stock";
  const named = EXTENSIONS.get(/\.(\w+)$/.exec(file ?? "")?.[1].toLowerCase() ?? "");
  if (JSON_START.test(text) || (named === "json" && /^\s*[[{]/.test(text))) return "json";
  if (DIMACS_LINE.test(firstLineAfter(DIMACS_COMMENT, text, file))) return "dimacs";
  if (!named && ASSIGNMENT.test(firstLineAfter(DATA_COMMENT, text, file).replace(/(%|\/\/).*/, "")))
    return "oven";
  let titles = 0;
  for (const line of eachLine(text, { file })) {
    const { content } = line;
    if (!content.trim()) continue;
    if (PSPLIB_LINE.test(content)) return "psplib";
    if (CONFIG_LINE.test(content)) return titles > 0 && named ? named : "stock";
    if (isHeader(line))
      return BRACKETED_LAG.test(text) ? "rcpsp-max" : named && named !== "json" ? named : "numbers";
    if (++titles === TITLE_LINES) break;
  }
  return named ?? "stock";
}

function firstLineAfter(comment: RegExp, text: string, file: string | undefined): string {
  for (const { content } of eachLine(text, { file }))
    if (content.trim() && !comment.test(content)) return content;
  return "";
}
