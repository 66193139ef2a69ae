import { isHeader } from "./import/number-reader.js";
import { eachLine } from "./line.js";

/** The formats that a model is read from. */
export const FORMATS = ["stock", "json", "psplib", "patterson", "jobshop", "fjs"] as const;

export type Format = (typeof FORMATS)[number];

const EXTENSIONS = new Map<string, Format>([
  ["json", "json"],
  ["sm", "psplib"],
  ["mm", "psplib"],
  ["rcp", "patterson"],
  ["jsp", "jobshop"],
  ["jss", "jobshop"],
  ["fjs", "fjs"],
]);

/** Formats of bare numbers, which only a whole reading tells apart. */
const NUMERIC: Format[] = ["jobshop", "fjs", "patterson"];

/** How many lines of title may come before the first that shows the format. */
const TITLE_LINES = 10;

const JSON_START = /^\s*\{\s*(["}]|$)/;
const PSPLIB_LINE = /^\s*(file\s+with\s+basedata|jobs\s+\(incl)/i;
const CONFIG_LINE = /:\s*[\d(:]/;

/** The formats that a text may be in. Its content comes first; its extension settles what that leaves open. */
export function detectFormats(text: string, file?: string): Format[] {
  const named = EXTENSIONS.get(/\.(\w+)$/.exec(file ?? "")?.[1].toLowerCase() ?? "");
  if (JSON_START.test(text) || (named === "json" && /^\s*[[{]/.test(text))) return ["json"];
  let titles = 0;
  for (const line of eachLine(text, { file })) {
    const { content } = line;
    if (!content.trim()) continue;
    if (PSPLIB_LINE.test(content)) return ["psplib"];
    if (CONFIG_LINE.test(content)) return titles > 0 && named ? [named] : ["stock"];
    if (isHeader(line)) return named && named !== "json" ? [named] : NUMERIC;
    if (++titles === TITLE_LINES) break;
  }
  return [named ?? "stock"];
}
