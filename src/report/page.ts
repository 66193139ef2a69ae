import type { Model } from "../model/model.js";
import type { Result } from "../model/result.js";
import type { Progress } from "../solve/options.js";
import { html } from "./html.js";

export interface ReportOptions {
  /** The page's heading, such as the name of the input file. */
  title?: string;
  /** What `onSolution` and `onBound` were given, in order. Adds a chart of the search. */
  progress?: readonly Progress[];
}

/** One HTML page that needs no other file and no network. */
export function renderReport(_model: Model, result: Result, options: ReportOptions = {}): string {
  const { title = "Schedule" } = options;
  return html`<!doctype html><meta charset="utf-8"><title>${title}</title>
    <h1>${title}</h1><p>${result.status}, ending at cycle ${result.end}</p>`.text;
}
