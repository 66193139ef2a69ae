import type { Result } from "../model/result.js";

/** A result as JSON, with a line for each launch entry. */
export function formatResult({ launches, ...summary }: Result): string {
  const head = JSON.stringify(summary, null, 2).slice(0, -2);
  const entries = launches.map((launch) => `\n    ${JSON.stringify(launch)}`).join(",");
  return `${head},\n  "launches": [${entries}${entries && "\n  "}]\n}\n`;
}
