import type { ImportedFormat } from "./importers.js";
import type { Excerpt } from "./instances.js";

/** What a shop's file says that it is. */
export interface Claim {
  formats: ImportedFormat[];
  /** Where it says so, as in `the title`. */
  source: string;
}

/** The first that matches counts, so the more specific come first. */
const TITLES: [RegExp, ImportedFormat[]][] = [
  [/non[\W_]?permutation/i, ["flowshop"]],
  [/permutation[\W_]?flow|(?<![a-z])pfsp(?![a-z])/i, ["permutation-flowshop"]],
  [/flow[\W_]?shop/i, ["flowshop", "permutation-flowshop"]],
  [/open[\W_]?shop/i, ["openshop"]],
  [/job[\W_]?shop/i, ["jobshop"]],
];

const FIRST_FIGURES = /^[^\S\r\n]*\d+[^\S\r\n]+\d/m;
const MACHINES_HEADING = /^[^\S\r\n]*machines[^\S\r\n]*:?[^\S\r\n]*$/im;

/** Looks at the title, comments included, then at the file's preface, its name and its tables' headings. */
export function claimOf({ body, preface }: Excerpt, file: string | undefined): Claim | undefined {
  const texts = [
    ["the title", body.slice(0, Math.max(0, body.search(FIRST_FIGURES)))],
    // A preface goes on to cite papers, whose titles name other problems.
    ["the first line", /\S.*/.exec(preface)?.[0] ?? ""],
    ["the file's name", file?.split(/[\\/]/).at(-1) ?? ""],
  ];
  for (const [source, text] of texts) {
    const formats = TITLES.find(([pattern]) => pattern.test(text))?.[1];
    if (formats) return { formats, source };
  }
  if (!MACHINES_HEADING.test(body)) return undefined;
  // Taillard's job shops and open shops differ in nothing else.
  return /processing\s+times/i.test(body)
    ? { formats: ["openshop"], source: 'the heading "processing times"' }
    : { formats: ["jobshop"], source: 'the heading "Times"' };
}
