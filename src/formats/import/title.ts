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
const MACHINES_HEADING = /^[^\S\r\n]*machines[^\S\r\n]*(?::[^\S\r\n]*)?$/im;

/** Looks at the title, comments included, then at the file's preface, and at its tables' headings. */
export function claimOf({ body, preface }: Excerpt): Claim | undefined {
  return (
    claimIn(body.slice(0, Math.max(0, body.search(FIRST_FIGURES))), "the title") ??
    // A preface goes on to cite papers, whose titles name other problems.
    claimIn(/\S.*/.exec(preface)?.[0] ?? "", "the first line") ??
    claimOfHeadings(body)
  );
}

/** Enough for a warning, but not to choose a format: renaming a file must not change what it means. */
export function claimOfName(file = ""): Claim | undefined {
  return claimIn(file.replace(/.*[\\/]/, ""), "the file's name");
}

function claimIn(text: string, source: string): Claim | undefined {
  const formats = TITLES.find(([pattern]) => pattern.test(text))?.[1];
  return formats && { formats, source };
}

function claimOfHeadings(body: string): Claim | undefined {
  if (!MACHINES_HEADING.test(body)) return undefined;
  // Taillard's job shops and open shops differ in nothing else.
  return /processing\s+times/i.test(body)
    ? { formats: ["openshop"], source: 'the heading "processing times"' }
    : { formats: ["jobshop"], source: 'the heading "Times"' };
}
