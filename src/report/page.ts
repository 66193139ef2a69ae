import type { Model } from "../model/model.js";
import { hasSchedule, type Result } from "../model/result.js";
import type { Progress } from "../run/options.js";
import { chartData } from "./charts/charts.js";
import type { ChartData } from "./charts/data.js";
import { script, scriptHash, style } from "./generated/viewer.js";
import { findHolders } from "./holders.js";
import { html, Markup, scriptJson } from "./html.js";
import { analyse } from "./schedule.js";
import { ganttCard, levelsCard, searchCard } from "./sections/charts.js";
import { graphCard } from "./sections/graph.js";
import { summary } from "./sections/summary.js";
import { latenessCard, tablesCard, variablesCard } from "./sections/tables.js";
import { utilisationCard } from "./sections/utilisation.js";
import { clip } from "./wording.js";

export interface ReportOptions {
  /** The page's heading, such as the name of the input file. */
  title?: string;
  /** What `onSolution` and `onBound` were given, in order. Adds a chart of the search. */
  progress?: readonly Progress[];
}

const MOST_BYTES = 1_900_000;
const LEAST_DETAIL = 1 / 64;

/** One HTML page that needs no other file and no network, however many launches there are. */
export function renderReport(model: Model, result: Result, options: ReportOptions = {}): string {
  const { title = "Schedule", progress = [] } = options;
  const schedule = analyse(model, result);
  const holders = hasSchedule(result) ? findHolders(schedule) : [];
  const top = summary(schedule, title);
  const facts = [utilisationCard(schedule, holders), latenessCard(schedule), variablesCard(schedule)];
  const bottom = [graphCard(schedule), tablesCard(schedule)];
  for (let detail = 1; ; detail /= 4) {
    const data = chartData(schedule, holders, progress, detail);
    const body = html`${top}${ganttCard(schedule, data, holders.length)}${levelsCard(schedule, data)}
      <div class="columns">${facts}${searchCard(data)}</div>${bottom}`;
    const text = page(title, body, data);
    if (new TextEncoder().encode(text).length <= MOST_BYTES || detail <= LEAST_DETAIL) return text;
  }
}

function page(title: string, body: Markup, data: ChartData): string {
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src '${scriptHash}'">
      <title>${clip(title)}</title>
      <link rel="icon" href="data:,">
      <style>${new Markup(style)}</style>
    </head>
    <body>
      <main>${body}</main>
      <script id="data" type="application/json">${scriptJson(data)}</script>
      <script>${new Markup(script)}</script>
    </body>
    </html>
  `.text;
}
