import type { ReadOptions } from "../read-options.js";
import { isHeader, significantLines } from "./number-reader.js";

/** How a file of bare numbers is laid out. It tells the formats apart where the numbers do not. */
export interface Shape {
  /** The first line of figures. */
  header: number[];
  /** How many words each later line has, headings apart. */
  widths: number[];
  /** The headings of Taillard's tables, in lower case and without their colons. */
  headings: string[];
}

export const HEADING = /^\s*((?:processing\s+)?times|machines)\s*(?::\s*)?$/i;

export function shapeOf(text: string, options: ReadOptions): Shape {
  const shape: Shape = { header: [], widths: [], headings: [] };
  for (const line of significantLines(text, options)) {
    const heading = HEADING.exec(line.content)?.[1];
    if (shape.header.length === 0) shape.header = isHeader(line) ? words(line.content).map(Number) : [];
    else if (heading) shape.headings.push(heading.toLowerCase());
    else shape.widths.push(words(line.content).length);
  }
  return shape;
}

function words(content: string): string[] {
  return content.match(/[^\s\u200b]+/g) ?? [];
}
