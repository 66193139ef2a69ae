import { countLaunches } from "../../model/result.js";
import type { Holder } from "../holders.js";
import { type Content, html, type Markup } from "../html.js";

import type { Schedule } from "../schedule.js";
import { clip, percent } from "../wording.js";
import { card, table } from "./parts.js";

export function utilisationCard({ result }: Schedule, holders: Holder[]): Content {
  const busiestFirst = holders.toSorted((a, b) => b.utilisation - a.utilisation);
  const limiting = result.steady?.bottleneck;
  const bottleneck = limiting ?? busiestFirst.find(({ utilisation }) => utilisation > 0)?.name;
  if (bottleneck === undefined) return [];
  const reason = limiting ? "one more of it would raise the rate most" : "it is the busiest";
  // Of many that are nearly as busy, the bottleneck could lie far down the table.
  const rows = busiestFirst.toSorted((a, b) => Number(b.name === bottleneck) - Number(a.name === bottleneck));
  const costs = new Map(result.indicators?.resources.map(({ name, cost }) => [name, cost]));
  return card("Utilisation", [
    html`<p>The bottleneck is <strong>${clip(bottleneck)}</strong>: ${reason}.</p>`,
    holders.length > 0 &&
      table(rows, [
        ["Resource", ({ name }) => name],
        ["Busy", ({ name, utilisation }) => meter(utilisation, name === bottleneck)],
        ["Tasks", ({ holds }) => countLaunches(holds.map(({ run }) => run))],
        [...costs.values()].some(Boolean) && ["Cost", ({ name }) => costs.get(name) ?? 0],
      ]),
  ]);
}

function meter(share: number, isBottleneck: boolean): Markup {
  const style = isBottleneck ? "meter bottleneck" : "meter";
  return html`<span class="${style}"><i style="--share:${share.toFixed(3)}"></i>${percent(share)}</span>`;
}
