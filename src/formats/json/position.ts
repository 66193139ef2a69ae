import type { Location } from "../../model/input-error.js";

/** Minified JSON is one long line, of which an error shows only the part around the fault. */
const EXCERPT_REACH = 100;

export function positionAt(text: string, offset: number): Location {
  const lineEnds = /\r\n?|\n/g;
  let line = 1;
  let start = 0;
  while (lineEnds.test(text) && lineEnds.lastIndex <= offset) {
    line++;
    start = lineEnds.lastIndex;
  }
  const around = text.slice(Math.max(start, offset - EXCERPT_REACH), offset + EXCERPT_REACH);
  return { line, column: offset - start + 1, excerpt: around.split(/[\r\n]/)[0] };
}
