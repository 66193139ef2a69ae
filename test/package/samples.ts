import { readdirSync, readFileSync } from "node:fs";

const PAGES = [...readdirSync("."), ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);

/**
 * Every JavaScript and TypeScript block of the manual. `prints` holds the text of its `// =>`
 * comments. A block that starts with a file's name as a comment is that file of a web page.
 */
export const samples = PAGES.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return Array.from(text.matchAll(/^```(js|ts|javascript|typescript)\r?\n(.*?)^```/gms), (match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    code: match[2],
    webFile: /^\/\/ (\w+\.js)\s/.exec(match[2])?.[1],
    prints: Array.from(match[2].matchAll(/\/\/ => (.*)/g), ([, line]) => line),
  }));
});
